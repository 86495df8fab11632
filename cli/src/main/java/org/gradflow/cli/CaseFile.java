package org.gradflow.cli;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.gradflow.InvalidInputException;
import org.gradflow.pipeline.io.TextFiles;
import org.gradflow.pipeline.node.AddSpecies;
import org.gradflow.pipeline.node.Feedback;
import org.gradflow.pipeline.node.ParameterFitter;
import org.gradflow.pipeline.node.ProblemDefinition;
import org.gradflow.pipeline.node.Sections;
import org.gradflow.pipeline.node.TableFunctionNode;
import org.gradflow.pipeline.node.VtkWriter;
import org.gradflow.pipeline.settings.FitSettings;
import org.gradflow.pipeline.settings.Section;
import org.gradflow.pipeline.settings.Setting;
import org.gradflow.pipeline.settings.Settings;
import org.gradflow.pipeline.settings.Spelling;

/** The settings of one case, from its file and from {@code --set}, with the place where each was given. */
final class CaseFile {
    /** Stands in for the table port of Problem Definition, so it is no setting of that node. */
    static final String INITIAL_FILE = "initial_file";

    /** The same for Table Function. */
    static final String FUNCTION_FILE = "file";

    /** The same for Parameter Fitter. */
    static final String DATA_FILE = "data_file";

    /** A case may have several of each, with the name in the heading. */
    private static final List<Section> REPEATED = List.of(TableFunctionNode.SETTINGS, AddSpecies.SETTINGS);

    private static final String NAME = "name";

    /** The VTK Writer has {@code --vtk} in place of a section. */
    private static final List<Section> SECTIONS = Sections.ALL.stream()
            .filter(section -> !section.equals(VtkWriter.SETTINGS))
            .toList();

    private static final Pattern OVERRIDE = Pattern.compile("([^.=]+(?:\\.[^.=]+)?)\\.([^.=]+)=(.*)", Pattern.DOTALL);
    private static final Pattern QUOTED = Pattern.compile("([\"'])(.*)\\1", Pattern.DOTALL);

    /** The keys whose values are words, of which a date may be one. */
    private static final Pattern WORDS = Pattern.compile(".*(?:column|label|title|file)");

    /**
     * One heading of a case file.
     *
     * @param name empty unless the section may be repeated
     */
    record Part(Section section, String name) {
        static Part of(Section section) {
            return new Part(section, "");
        }

        String heading() {
            return name.isEmpty() ? section.name() : section.name() + "." + name;
        }

        /** The key that stands in for the node's table port, if the part has one. */
        Optional<String> tableKey() {
            if (section.equals(TableFunctionNode.SETTINGS)) {
                return Optional.of(FUNCTION_FILE);
            }
            if (section.equals(ParameterFitter.SETTINGS)) {
                return Optional.of(DATA_FILE);
            }
            boolean equation = section.equals(ProblemDefinition.SETTINGS) || section.equals(AddSpecies.SETTINGS);
            return equation ? Optional.of(INITIAL_FILE) : Optional.empty();
        }

        /** A fault that names one of the part's settings by its bare key, as one that names the part too. */
        InvalidInputException own(InvalidInputException fault) {
            return name.isEmpty()
                    ? fault
                    : new InvalidInputException(heading() + "." + fault.setting(), fault.problem(), fault);
        }
    }

    private final Path file;
    private final Map<Part, Settings> parts = new LinkedHashMap<>();
    private final Map<Part, String> tables = new HashMap<>();

    /** By heading and key, with a dot between them. */
    private final Map<String, String> places = new HashMap<>();

    private CaseFile(Path file) {
        this.file = file;
    }

    static CaseFile read(Path file, List<String> overrides, Feedback feedback) {
        CaseFile read = new CaseFile(file);
        String text = TextFiles.read("case file", file, feedback::warn);
        for (TomlSections.Block block : TomlSections.parse(file, text, CaseFile::isRepeated)) {
            Part part = read.open(block.name(), block.place());
            for (TomlSections.Entry entry : block.entries()) {
                if (read.places.containsKey(part.heading() + "." + normal(entry.key()))) {
                    throw new InvalidInputException(entry.place(), entry.key() + " is given twice. Keep one.");
                }
                read.set(part, entry.key(), entry.value(), entry.place());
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
        return parts.containsKey(Part.of(section));
    }

    Settings settings(Section section) {
        return settings(Part.of(section));
    }

    Settings settings(Part part) {
        return parts.getOrDefault(part, part.section().defaults());
    }

    /** All that the case has, in the order in which they were given. */
    List<Part> parts() {
        return List.copyOf(parts.keySet());
    }

    /** The file that the part's {@linkplain Part#tableKey table key} names, if it is given. */
    Optional<Path> table(Part part) {
        String name = tables.getOrDefault(part, "");
        try {
            return name.isEmpty() ? Optional.empty() : Optional.of(resolve(name));
        } catch (InvalidPathException e) {
            throw new InvalidInputException(part.tableKey().orElseThrow(), "'" + name + "' is not a path.", e);
        }
    }

    /** A path relative to the case file, with either kind of slash. */
    Path resolve(String path) {
        return file.resolveSibling(path.replace('\\', '/'));
    }

    /** The same error, with the place where its setting was given, if that is known and unambiguous. */
    InvalidInputException located(InvalidInputException error) {
        if (error.setting().endsWith(ProblemDefinition.TABLE)) {
            return located(new InvalidInputException(
                    error.setting().replace(ProblemDefinition.TABLE, INITIAL_FILE), error.problem(), error));
        }
        for (Part part : parts.keySet()) {
            if ((!part.name().isEmpty() || part.section().equals(ParameterFitter.SETTINGS))
                    && error.setting().startsWith(part.heading() + ".")) {
                return new InvalidInputException(
                        places.getOrDefault(error.setting(), file.toString()), error.getMessage(), error);
            }
        }
        List<String> found = SECTIONS.stream()
                .filter(section -> !section.equals(ParameterFitter.SETTINGS))
                .map(section -> places.get(section.name() + "." + error.setting()))
                .filter(Objects::nonNull)
                .toList();
        if (found.size() == 1) {
            return new InvalidInputException(found.get(0), error.getMessage(), error);
        }
        List<Section> owners = owners(error.setting()).stream()
                .filter(section -> !REPEATED.contains(section) && !section.equals(ParameterFitter.SETTINGS))
                .toList();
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

    private Part open(String heading, String place) {
        String[] words = heading.split("\\.", 2);
        Section section = section(words[0], place);
        Part part = new Part(section, words.length == 1 ? "" : words[1].strip());
        if (REPEATED.contains(section) == part.name().isEmpty()) {
            throw new InvalidInputException(
                    place,
                    part.name().isEmpty()
                            ? "[" + heading + "] needs a name for formulas to use, as in [" + section.name() + ".a]."
                            : "[" + section.name() + "] takes no name, so there is no [" + heading + "].");
        }
        parts.putIfAbsent(
                part,
                part.name().isEmpty() ? section.defaults() : section.defaults().with(NAME, part.name()));
        return part;
    }

    private static boolean isRepeated(String name) {
        return REPEATED.stream().anyMatch(section -> section.name().equals(normal(name)));
    }

    private static Section section(String name, String place) {
        return SECTIONS.stream()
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
    }

    private void set(Part part, String given, Object value, String place) {
        Section section = part.section();
        String key = normal(given);
        if (!keys(section).contains(key)) {
            List<Section> owners = owners(key);
            String advice = owners.isEmpty()
                    ? Spelling.advice(key, keys(section))
                    : "It belongs under [" + owners.get(0).name()
                            + (REPEATED.contains(owners.get(0)) ? ".NAME]." : "].");
            throw new InvalidInputException(place, given + ": [" + part.heading() + "] has no such setting. " + advice);
        }
        places.put(part.heading() + "." + key, place);
        if (part.tableKey().equals(Optional.of(key))) {
            tables.put(part, value.toString().strip());
        } else {
            parts.put(part, settings(part).with(key, value));
        }
    }

    /** Those that a case has only once come first. */
    private static List<Section> owners(String key) {
        return SECTIONS.stream()
                .filter(section -> keys(section).contains(key))
                .sorted(Comparator.comparing(REPEATED::contains))
                .toList();
    }

    private static List<String> keys(Section section) {
        // The fitter's other settings stand under [integrator].
        Stream<String> settings = (section.equals(ParameterFitter.SETTINGS) ? FitSettings.OWN : section.settings())
                .stream().map(Setting::key).filter(key -> !(REPEATED.contains(section) && key.equals(NAME)));
        return Stream.concat(settings, Part.of(section).tableKey().stream()).toList();
    }

    private static String normal(String name) {
        return name.strip().toLowerCase(Locale.ROOT).replace('-', '_');
    }
}
