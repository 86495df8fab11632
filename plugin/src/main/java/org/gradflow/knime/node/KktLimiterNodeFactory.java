package org.gradflow.knime.node;

import org.gradflow.knime.port.ProblemPortObject;
import org.gradflow.knime.port.ProblemPortObjectSpec;
import org.gradflow.pipeline.node.KktLimiter;
import org.gradflow.pipeline.port.ProblemSpec;
import org.gradflow.pipeline.settings.Section;
import org.gradflow.pipeline.settings.Settings;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.CanceledExecutionException;
import org.knime.core.node.port.PortObject;
import org.knime.core.node.port.PortObjectSpec;
import org.knime.core.node.port.PortType;

/** KKT Limiter: a Problem in; the Problem with bounds, and its limited initial state, out. */
public final class KktLimiterNodeFactory extends GradFlowNodeFactory {
    @Override
    Section section() {
        return KktLimiter.SETTINGS;
    }

    @Override
    PortType[] inputs() {
        return new PortType[] {ProblemPortObject.TYPE};
    }

    @Override
    PortType[] outputs() {
        return new PortType[] {ProblemPortObject.TYPE, BufferedDataTable.TYPE};
    }

    @Override
    PortObjectSpec[] configure(Settings settings, Inputs inputs, Report report) {
        ProblemSpec limited = KktLimiter.configure(settings, inputs.problem().orElseThrow());
        return new PortObjectSpec[] {new ProblemPortObjectSpec(limited), Tables.spec(KktLimiter.columns(limited))};
    }

    @Override
    PortObject[] execute(Settings settings, Execution run) throws CanceledExecutionException {
        KktLimiter.Result result = KktLimiter.execute(settings, run.problem(), run);
        return new PortObject[] {
            new ProblemPortObject(result.problem()), Tables.write(result.initialState(), run.context())
        };
    }
}
