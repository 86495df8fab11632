package org.gradflow.knime.node;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.gradflow.InvalidInputException;
import org.gradflow.knime.port.ProblemPortObject;
import org.gradflow.knime.port.ProblemPortObjectSpec;
import org.gradflow.knime.port.SolutionPortObject;
import org.gradflow.knime.port.SolutionPortObjectSpec;
import org.gradflow.knime.ui.Exhibit;
import org.gradflow.pipeline.node.FitResult;
import org.gradflow.pipeline.node.ParameterFitter;
import org.gradflow.pipeline.node.SolutionPlot;
import org.gradflow.pipeline.settings.Section;
import org.gradflow.pipeline.settings.Settings;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.CanceledExecutionException;
import org.knime.core.node.port.PortObject;
import org.knime.core.node.port.PortObjectSpec;
import org.knime.core.node.port.PortType;
import org.knime.core.node.port.image.ImagePortObject;

/** Parameter Fitter: a Problem and measurements in; the fitted Solution, two tables, a chart and the Problem out. */
public final class ParameterFitterNodeFactory extends GradFlowNodeFactory {
    /** As the integrator's. */
    private static final String WARNING = "warning";

    @Override
    Section section() {
        return ParameterFitter.SETTINGS;
    }

    @Override
    PortType[] inputs() {
        return new PortType[] {ProblemPortObject.TYPE, BufferedDataTable.TYPE};
    }

    @Override
    PortType[] outputs() {
        return new PortType[] {
            SolutionPortObject.TYPE,
            BufferedDataTable.TYPE,
            BufferedDataTable.TYPE,
            ImagePortObject.TYPE,
            ProblemPortObject.TYPE
        };
    }

    /** The fitted problem has the start values until the node has run. */
    @Override
    PortObjectSpec[] configure(Settings settings, Inputs inputs, Report report) {
        ParameterFitter.Outline outline = outline(settings, inputs, report);
        report.publish(outline.placeholders());
        report.publish(Map.of(WARNING, ""));
        return new PortObjectSpec[] {
            new SolutionPortObjectSpec(outline.solution()),
            Tables.spec(FitResult.NAME, FitResult.estimateColumns(outline.parameters())),
            Tables.spec(inputs.table().orElseThrow(), outline.added()),
            Images.spec(),
            new ProblemPortObjectSpec(inputs.problem().orElseThrow())
        };
    }

    @Override
    PortObject[] execute(Settings settings, Execution run) throws CanceledExecutionException {
        ParameterFitter.Outline outline = outline(settings, run.inputs(), run);
        BufferedDataTable table = run.table().orElseThrow();
        List<String> read = outline.read();
        FitResult result =
                ParameterFitter.execute(settings, run.problem(), read, Tables.read(table, read, run.context()), run);
        run.publish(result.variables());
        run.publish(Map.of(WARNING, String.join(" ", run.warnings())));
        Iterator<double[]> rows = result.data().iterator();
        int width = result.data().columns().size();
        Tables.PointValues next = (x, y) -> new double[][] {Arrays.copyOfRange(rows.next(), read.size(), width)};
        return new PortObject[] {
            new SolutionPortObject(result.solution()),
            Tables.write(FitResult.NAME, result.names(), result.estimates(), run.context()),
            Tables.append(table, read, outline.added(), next, run.context()),
            Images.of(result.figure()),
            new ProblemPortObject(result.problem())
        };
    }

    @Override
    Optional<ViewContent> view() {
        return Optional.of((settings, solution) -> Exhibit.of(SolutionPlot.SETTINGS.defaults(), solution));
    }

    private static ParameterFitter.Outline outline(Settings settings, Inputs inputs, Report report) {
        List<String> columns = inputs.numericColumns()
                .orElseThrow(() -> new InvalidInputException(
                        ParameterFitter.TABLE,
                        "connect a table to the second port, and configure the node that gives it."));
        return ParameterFitter.configure(settings, inputs.problem().orElseThrow(), columns, report);
    }
}
