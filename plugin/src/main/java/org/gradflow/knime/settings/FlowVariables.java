package org.gradflow.knime.settings;

import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.gradflow.InvalidInputException;
import org.gradflow.pipeline.settings.Section;
import org.gradflow.pipeline.settings.Setting;
import org.gradflow.pipeline.settings.Variables;
import org.knime.core.node.InvalidSettingsException;
import org.knime.core.node.NodeSettings;
import org.knime.core.node.workflow.FlowVariable;
import org.knime.core.node.workflow.VariableType;
import org.knime.core.node.workflow.VariableTypeRegistry;

/** The flow variables that reach a node: as names in its numbers and formulas, and in place of its settings. */
public final class FlowVariables {
    /** The type is in a bundle that the plugin does not need otherwise, so it goes by its identifier. */
    private static final String PATH = "FSLocation";

    private final Map<String, FlowVariable> byName;

    /** @param byName those of {@link #allTypes} */
    public FlowVariables(Map<String, FlowVariable> byName) {
        this.byName = byName;
    }

    public static VariableType<?>[] allTypes() {
        return VariableTypeRegistry.getInstance().getAllTypes();
    }

    /** The type that a setting is saved with. KNIME also offers the variables that convert to it. */
    public static VariableType<?> typeOf(Setting<?> setting) {
        return switch (setting.kind()) {
            case BOOLEAN -> VariableType.BooleanType.INSTANCE;
            case INTEGER -> VariableType.IntType.INSTANCE;
            case NUMBER -> VariableType.DoubleType.INSTANCE;
            default -> VariableType.StringType.INSTANCE;
        };
    }

    /** The type of Path variables, if this KNIME has them. */
    public static Optional<VariableType<?>> pathType() {
        return Arrays.stream(allTypes())
                .filter(type -> type.getIdentifier().equals(PATH))
                .findFirst();
    }

    public Collection<FlowVariable> all() {
        return byName.values();
    }

    public boolean has(String name) {
        return byName.containsKey(name);
    }

    /** The variables as the settings' names see them. */
    public Variables names() {
        Map<String, Double> numbers = new HashMap<>();
        Map<String, String> others = new HashMap<>();
        byName.forEach((name, variable) -> {
            if (variable.getValue(variable.getVariableType()) instanceof Number number) {
                numbers.put(name, number.doubleValue());
            } else {
                others.put(name, inWords(variable.getVariableType()));
            }
        });
        return new Variables(numbers, others);
    }

    /** The saved key that the named variable must replace to drive the setting. */
    public String keyFor(Setting<?> setting, String name) {
        FlowVariable variable = byName.get(name);
        return PathLocations.keyFor(setting)
                .filter(key -> variable != null
                        && variable.getVariableType().getIdentifier().equals(PATH))
                .orElse(setting.key());
    }

    /**
     * The text that a setting takes if the named variable replaces a saved key. KNIME itself does the replacing here,
     * as it will before the node is configured.
     *
     * @throws InvalidInputException if there is no such variable, or it does not fit
     */
    public String text(Section section, Setting<?> setting, String key, String name) {
        FlowVariable variable = byName.get(name);
        if (variable == null) {
            throw setting.invalid("no flow variable " + name + " reaches this node. Connect the node that makes it, or"
                    + " choose another variable.");
        }
        NodeSettings trial = new NodeSettings("trial");
        SavedSettings.write(section.defaults(), trial);
        try {
            VariableTypeRegistry.overwriteWithVariable(trial, key, variable);
        } catch (InvalidSettingsException | VariableType.InvalidConfigEntryException e) {
            String wanted = key.equals(setting.key()) ? inWords(typeOf(setting)) : "path";
            throw setting.invalid("the flow variable " + name + " is of type " + inWords(variable.getVariableType())
                    + ", but must be of type " + wanted + ". Convert it upstream, or choose another variable.");
        }
        try {
            return SavedSettings.read(section, trial).text(setting);
        } catch (InvalidSettingsException e) {
            throw setting.invalid(String.valueOf(e.getMessage()).replace(setting.key() + ": ", ""));
        }
    }

    private static String inWords(VariableType<?> type) {
        String identifier = type.getIdentifier();
        return identifier.equals(PATH)
                ? "path"
                : identifier.toLowerCase(Locale.ROOT).replace("array", " array");
    }
}
