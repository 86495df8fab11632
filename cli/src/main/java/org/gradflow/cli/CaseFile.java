package org.gradflow.cli;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gradflow.InvalidInputException;
import org.gradflow.pipeline.io.TextFiles;
import org.gradflow.pipeline.node.Feedback;
import org.gradflow.pipeline.node.ProblemDefinition;
import org.gradflow.pipeline.node.Sections;
import org.gradflow.pipeline.node.VtkWriter;
import org.gradflow.pipeline.settings.Section;
import org.gradflow.pipeline.settings.Setting;
import org.gradflow.pipeline.settings.Settings;
import org.gradflow.pipeline.settings.Spelling;

/** The settings of one case, from its file and from {@code --set}, with the place where each was given. */
final class CaseFile {
    /** Stands in for the table port of Problem Definition, so it is no setting of that node. */
    static final String INITIAL_FILE = "initial_file";

    /** The VTK Writer has {@code --vtk} in place of a section. */
    private static final List<Section> SECTIONS = Sections.ALL.stream()
            .filter(section -> !section.equals(VtkWriter.SETTINGS))
            .toList();

    private static final Pattern OVERRIDE = Pattern.compile("([^.=]+)\\.([^.=]+)=(.*)", Pattern.DOTALL);
    private static final Pattern QUOTED = Pattern.compile("([\"'])(.*)\\1", Pattern.DOTALL);

    /** The keys whose values are words, of which a date may be one. */
    private static final Pattern WORDS = Pattern.compile(".*(?:column|label|title|file)");

    private final Path file;
    private final Map<Section, Settings> sections = new HashMap<>();
    private final Map<String, String> places = new HashMap<>();
    private String initialFile = "";

    private CaseFile(Path file) {
        this.file = file;
    }

    static CaseFile read(Path file, List<String> overrides, Feedback feedback) {
        CaseFile read = new CaseFile(file);
        String text = TextFiles.read("case file", file, feedback::warn);
        for (TomlSections.Block block : TomlSections.parse(file, text)) {
            Section section = read.open(block.name(), block.place());
            for (TomlSections.Entry entry : block.entries()) {
                if (read.places.containsKey(section.name() + "." + normal(entry.key()))) {
                    throw new InvalidInputException(entry.place(), entry.key() + " is given twice. Keep one.");
                }
                read.set(section, entry.key(), entry.value(), entry.place());
                requireNoSlip(entry);
            }
        }
        overrides.forEach(read::override);
        return read;
    }

    /** The file's name without its extension. */
    String name() {
        return String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
    }

    /** Whether the section is there, even if it is empty. */
    boolean has(Section section) {
        return sections.containsKey(section);
    }

    Settings settings(Section section) {
        return sections.getOrDefault(section, section.defaults());
    }

    Optional<Path> initialFile() {
        try {
            return initialFile.isEmpty() ? Optional.empty() : Optional.of(resolve(initialFile));
        } catch (InvalidPathException e) {
            throw new InvalidInputException(INITIAL_FILE, "'" + initialFile + "' is not a path.", e);
        }
    }

    /** A path relative to the case file, with either kind of slash. */
    Path resolve(String path) {
        return file.resolveSibling(path.replace('\\', '/'));
    }

    /** The same error, with the place where its setting was given, if that is known and unambiguous. */
    InvalidInputException located(InvalidInputException error) {
        if (error.setting().equals(ProblemDefinition.TABLE)) {
            return located(new InvalidInputException(INITIAL_FILE, error.problem(), error));
        }
        List<String> found = places.entrySet().stream()
                .filter(entry -> entry.getKey().endsWith("." + error.setting()))
                .map(Map.Entry::getValue)
                .toList();
        if (found.size() == 1) {
            return new InvalidInputException(found.get(0), error.getMessage(), error);
        }
        List<Section> owners = owners(error.setting());
        return owners.size() == 1
                ? new InvalidInputException(file + ", [" + owners.get(0).name() + "]", error.getMessage(), error)
                : error;
    }

    /** Valid TOML that does not mean what was typed. */
    private static void requireNoSlip(TomlSections.Entry entry) {
        String key = normal(entry.key());
        String value = entry.value().toString();
        if (entry.dated() && !WORDS.matcher(key).matches()) {
            throw new InvalidInputException(
                    entry.place(),
                    key + ": '" + value + "' holds a date or a time of day. Give a number in the problem's own unit,"
                            + " such as days since the start.");
        }
        if (key.endsWith("file") && value.chars().anyMatch(Character::isISOControl)) {
            throw new InvalidInputException(
                    entry.place(),
                    key + ": in double quotes, a backslash before t, n, r, b or f stands for a tab, a line break or the"
                            + " like. Write the path with forward slashes, or in single quotes.");
        }
    }

    private void override(String text) {
        Matcher parts = OVERRIDE.matcher(text);
        if (!parts.matches()) {
            throw new InvalidInputException("--set", "'" + text + "' is not of the form section.key=value.");
        }
        String value = parts.group(3).strip();
        Matcher quoted = QUOTED.matcher(value);
        set(open(parts.group(1), "--set"), parts.group(2), quoted.matches() ? quoted.group(2) : value, "--set");
    }

    private Section open(String name, String place) {
        Section section = SECTIONS.stream()
                .filter(known -> known.name().equals(normal(name)))
                .findFirst()
                .orElseThrow(() -> new InvalidInputException(
                        place,
                        "there is no section [" + name + "]. "
                                + (normal(name).equals(VtkWriter.SETTINGS.name())
                                        ? "Use --vtk."
                                        : Spelling.advice(
                                                name,
                                                SECTIONS.stream()
                                                        .map(Section::name)
                                                        .toList()))));
        sections.putIfAbsent(section, section.defaults());
        return section;
    }

    private void set(Section section, String given, Object value, String place) {
        String key = normal(given);
        if (!keys(section).contains(key)) {
            List<Section> owners = owners(key);
            String advice = owners.isEmpty()
                    ? Spelling.advice(key, keys(section))
                    : "It belongs under [" + owners.get(0).name() + "].";
            throw new InvalidInputException(place, given + ": [" + section.name() + "] has no such setting. " + advice);
        }
        places.put(section.name() + "." + key, place);
        if (key.equals(INITIAL_FILE)) {
            initialFile = value.toString().strip();
        } else {
            sections.put(section, settings(section).with(key, value));
        }
    }

    private static List<Section> owners(String key) {
        return SECTIONS.stream().filter(section -> keys(section).contains(key)).toList();
    }

    private static List<String> keys(Section section) {
        List<String> keys =
                new ArrayList<>(section.settings().stream().map(Setting::key).toList());
        if (section.equals(ProblemDefinition.SETTINGS)) {
            keys.add(INITIAL_FILE);
        }
        return keys;
    }

    private static String normal(String name) {
        return name.strip().toLowerCase(Locale.ROOT).replace('-', '_');
    }
}
