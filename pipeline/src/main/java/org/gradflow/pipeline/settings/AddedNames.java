package org.gradflow.pipeline.settings;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

/**
 * The names of a problem's species and table functions, including those that a later node is to add. Like u and t,
 * they keep their meaning whatever flow variables there are.
 *
 * @param names as formulas read them
 */
public record AddedNames(Set<String> names) {
    public static final AddedNames NONE = new AddedNames(Set.of());

    /** Keeps a copy. */
    public AddedNames {
        names = Set.copyOf(names);
    }

    /** These, and one more. */
    public AddedNames and(String name) {
        Set<String> all = new LinkedHashSet<>(names);
        all.add(Words.plain(name));
        return new AddedNames(all);
    }

    /** These, and the species that a node's settings add, and the names that they announce. */
    public AddedNames and(Settings settings) {
        Set<String> all = new LinkedHashSet<>(names);
        for (Setting<?> setting : settings.section().settings()) {
            if (setting.equals(SpeciesSettings.NAME) || setting.equals(ProblemSettings.ADDED_LATER)) {
                Words.in(settings.text(setting)).forEach(word -> all.add(word.name()));
            }
        }
        return new AddedNames(all);
    }

    boolean contains(String name) {
        return names.contains(Words.plain(name));
    }

    /** The flow variables whose names are free for formulas to use as parameters. */
    public Map<String, Double> free(Map<String, Double> variables) {
        Map<String, Double> free = new LinkedHashMap<>(variables);
        free.keySet().removeIf(this::contains);
        return free;
    }
}
