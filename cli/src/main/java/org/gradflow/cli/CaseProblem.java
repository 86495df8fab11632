package org.gradflow.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.gradflow.InvalidInputException;
import org.gradflow.cli.CaseFile.Part;
import org.gradflow.pipeline.node.AddSpecies;
import org.gradflow.pipeline.node.Feedback;
import org.gradflow.pipeline.node.KktLimiter;
import org.gradflow.pipeline.node.ProblemDefinition;
import org.gradflow.pipeline.node.TableFunctionNode;
import org.gradflow.pipeline.port.FunctionSpec;
import org.gradflow.pipeline.port.Measurements;
import org.gradflow.pipeline.port.MeshValue;
import org.gradflow.pipeline.port.ProblemValue;
import org.gradflow.pipeline.settings.ProblemSettings;
import org.gradflow.pipeline.settings.Settings;

/** Puts a case's problem together from its sections and the tables that they name. */
final class CaseProblem {
    private final CaseFile file;
    private final MeshValue mesh;
    private final Feedback feedback;
    private final List<Settings> species = new ArrayList<>();
    private final List<FunctionSpec> functions = new ArrayList<>();
    private final Map<String, Measurements> measurements = new LinkedHashMap<>();

    private CaseProblem(CaseFile file, MeshValue mesh, Feedback feedback) {
        this.file = file;
        this.mesh = mesh;
        this.feedback = feedback;
    }

    /** With its limiter, if the case has one. */
    static ProblemValue read(CaseFile file, MeshValue mesh, Feedback feedback) {
        CaseProblem parts = new CaseProblem(file, mesh, feedback);
        for (Part part : file.parts()) {
            try {
                parts.add(part);
            } catch (InvalidInputException e) {
                throw part.own(e);
            }
        }
        ProblemValue problem = ProblemDefinition.assemble(
                file.settings(ProblemDefinition.SETTINGS),
                mesh,
                parts.species,
                parts.functions,
                parts.measurements,
                feedback);
        return file.has(KktLimiter.SETTINGS) ? KktLimiter.apply(file.settings(KktLimiter.SETTINGS), problem) : problem;
    }

    private void add(Part part) {
        Settings settings = file.settings(part);
        if (part.section().equals(ProblemDefinition.SETTINGS)) {
            measure("u", part, names -> ProblemDefinition.columnsToRead(settings, mesh.dimension(), names));
        } else if (part.section().equals(AddSpecies.SETTINGS)) {
            species.add(settings);
            measure(part.name(), part, names -> AddSpecies.columnsToRead(settings, mesh.dimension(), names));
        } else if (part.section().equals(TableFunctionNode.SETTINGS)) {
            Path table = file.table(part)
                    .orElseThrow(() -> new InvalidInputException(
                            CaseFile.FUNCTION_FILE,
                            "needs a value. Name a CSV file with a column of arguments and one of values."));
            functions.add(FunctionFile.read(table, settings, feedback));
        }
    }

    private void measure(String name, Part part, UnaryOperator<List<String>> finder) {
        Settings settings = file.settings(part);
        file.table(part).ifPresent(table -> {
            if (!settings.text(part.section().find(ProblemSettings.INITIAL.key()))
                    .isEmpty()) {
                throw new InvalidInputException(
                        CaseFile.INITIAL_FILE, "it stands in place of initial. Keep one of the two.");
            }
            measurements.put(name, MeasurementFile.read(table, name, settings, finder, mesh.dimension(), feedback));
        });
    }
}
