package org.gradflow.knime.node;

import java.util.List;
import org.gradflow.InvalidInputException;
import org.gradflow.knime.port.ProblemPortObject;
import org.gradflow.knime.port.ProblemPortObjectSpec;
import org.gradflow.pipeline.node.TableFunctionNode;
import org.gradflow.pipeline.settings.Section;
import org.gradflow.pipeline.settings.Settings;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.CanceledExecutionException;
import org.knime.core.node.port.PortObject;
import org.knime.core.node.port.PortObjectSpec;
import org.knime.core.node.port.PortType;

/** Table Function: a Problem and a table in, the Problem with that table as a function out. */
public final class TableFunctionNodeFactory extends GradFlowNodeFactory {
    @Override
    Section section() {
        return TableFunctionNode.SETTINGS;
    }

    @Override
    PortType[] inputs() {
        return new PortType[] {ProblemPortObject.TYPE, BufferedDataTable.TYPE};
    }

    @Override
    PortType[] outputs() {
        return new PortType[] {ProblemPortObject.TYPE};
    }

    @Override
    PortObjectSpec[] configure(Settings settings, Inputs inputs, Report report) {
        List<String> columns = inputs.numericColumns()
                .orElseThrow(() -> new InvalidInputException(
                        TableFunctionNode.TABLE,
                        "connect one to the second port, and configure the node that gives it."));
        return new PortObjectSpec[] {
            new ProblemPortObjectSpec(
                    TableFunctionNode.configure(settings, inputs.problem().orElseThrow(), columns))
        };
    }

    @Override
    PortObject[] execute(Settings settings, Execution run) throws CanceledExecutionException {
        List<String> names = TableFunctionNode.columnsToRead(
                settings, run.inputs().numericColumns().orElseThrow());
        double[][] columns = Tables.read(run.table().orElseThrow(), names, run.context());
        return new PortObject[] {
            new ProblemPortObject(TableFunctionNode.execute(settings, run.problem(), columns[0], columns[1]))
        };
    }
}
