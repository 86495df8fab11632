package org.gradflow.pipeline.settings;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.gradflow.pipeline.node.Sections;
import org.junit.jupiter.api.Test;

/** Generates docs/settings.md from the declarations, and fails if the page differs. */
class SettingsReferenceTest {
    private static final Path PAGE = Path.of("..", "docs", "settings.md");
    private static final String COMMAND =
            "mvn -pl pipeline -am test -Dtest=SettingsReferenceTest -Dgradflow.write=true";
    private static final String INTRODUCTION = """
            <!-- Generated from the declarations in org.gradflow.pipeline.settings by: %s -->
            # Settings

            Each key is the same in a node's dialog, among its flow variables, and in its section of a
            [case file](command-line.md). A missing or blank key means its default. A new node in KNIME starts with the
            double-well example filled in.

            A number may be a constant formula, such as `2*pi`, and a formula may be a number. See also
            [formulas](formulas.md), [meshes](meshes.md) and [measured data](measured-data.md).

            Case files name files in place of the nodes' table ports: `initial_file` under `[problem]` and
            `[species.NAME]`, `file` under `[function.NAME]`, and `data_file` under `[fit]`. `--vtk` stands in for VTK
            Writer. Parameter Fitter also has all the settings of DIRK Integrator; a case file keeps those under
            `[integrator]`.
            """.formatted(COMMAND);

    @Test
    void thePageIsCurrent() throws IOException {
        String page = INTRODUCTION
                + Sections.ALL.stream().map(SettingsReferenceTest::section).collect(Collectors.joining());
        if (Boolean.getBoolean("gradflow.write")) {
            Files.writeString(PAGE, page);
        }
        assertThat(Files.readString(PAGE))
                .as("docs/settings.md, which this rewrites: " + COMMAND)
                .isEqualTo(page);
    }

    private static String section(Section section) {
        StringBuilder text = new StringBuilder("\n## " + section.title());
        text.append(
                section.equals(VtkSettings.SECTION)
                        ? ""
                        : ": `[" + section.name() + (isNamed(section) ? ".NAME" : "") + "]`");
        text.append("\n\n| Key | Values | Default | Meaning |\n| --- | --- | --- | --- |\n");
        for (Setting<?> setting : section.equals(FitSettings.SECTION) ? FitSettings.OWN : section.settings()) {
            String condition = setting.condition().isEmpty() ? "" : " Applies only " + setting.condition() + ".";
            text.append(row(
                    "`" + setting.key() + "`",
                    values(setting),
                    byDefault(section, setting),
                    escaped(setting.help() + condition)));
        }
        if (!section.presets().isEmpty()) {
            text.append("\n| Preset in the dialog | |\n| --- | --- |\n");
            section.presets().forEach(preset -> text.append(row(preset.name(), escaped(preset.description()))));
        }
        return text.toString();
    }

    private static boolean isNamed(Section section) {
        return section.equals(SpeciesSettings.SECTION) || section.equals(FunctionSettings.SECTION);
    }

    private static String values(Setting<?> setting) {
        List<String> words = new ArrayList<>();
        switch (setting.kind()) {
            case CHOICE -> setting.choices().forEach(choice -> words.add("`" + choice + "`"));
            case BOOLEAN -> words.add("`true`, `false`");
            case OPTIONAL_NUMBER -> words.add("number");
            case INPUT_FILE, OUTPUT_FILE -> words.add("path");
            default -> words.add(setting.kind().name().toLowerCase(Locale.ROOT));
        }
        if (!setting.allowed().isEmpty()) {
            words.add(setting.allowed());
        }
        return String.join(", ", words);
    }

    private static String byDefault(Section section, Setting<?> setting) {
        if (setting.defaultValue().isEmpty()) {
            return "required";
        }
        if (setting.key().equals("initial")) {
            return "required with storage";
        }
        String text = section.defaults().text(setting);
        return text.isEmpty() ? setting.blankMeans() : "`" + text + "`";
    }

    private static String escaped(String text) {
        return text.replaceAll("[*|<]", "\\\\$0");
    }

    private static String row(String... cells) {
        return "| " + String.join(" | ", cells) + " |\n";
    }
}
