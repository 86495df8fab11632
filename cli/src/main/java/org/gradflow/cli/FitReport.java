package org.gradflow.cli;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;
import org.gradflow.fit.Estimate;
import org.gradflow.fit.Fit;
import org.gradflow.pipeline.io.StagedFiles;
import org.gradflow.pipeline.node.FitResult;
import org.gradflow.pipeline.table.Numbers;

/** The tables of a fit, and the few lines that sum it up. */
final class FitReport {
    static final String ESTIMATES = "fit.csv";
    static final String RESIDUALS = "residuals.csv";
    static final String CHART = "fit.png";

    private FitReport() {}

    static void write(FitResult result, StagedFiles files) throws IOException {
        files.write(ESTIMATES, out -> estimates(result, out));
        files.write(RESIDUALS, out -> Csv.write(result.data(), out));
    }

    static void say(FitResult result, Terminal terminal) {
        Fit fit = result.fit();
        terminal.say("The fit to " + Numbers.count(fit.fitted().length, "value")
                + (fit.quality().converged() ? " converged" : " did not converge") + " in "
                + Numbers.count(fit.work().iterations(), "iteration") + ": RMS "
                + Numbers.rounded(fit.quality().rms(), 4) + ", AIC "
                + Numbers.brief(fit.quality().aic()) + ".");
        for (Estimate estimate : fit.estimates()) {
            terminal.say("  " + estimate.name() + " = " + Numbers.brief(estimate.value())
                    + (Double.isFinite(estimate.standardError())
                            ? ", standard error " + Numbers.rounded(estimate.standardError(), 2)
                            : ", not determined"));
        }
    }

    /** A parameter's name is a word, so it needs no quotes. */
    private static void estimates(FitResult result, OutputStream out) throws IOException {
        ByteArrayOutputStream numbers = new ByteArrayOutputStream();
        Csv.write(result.estimates(), numbers);
        List<String> lines = numbers.toString(StandardCharsets.UTF_8).lines().toList();
        List<String> names = Stream.concat(Stream.of(FitResult.NAME), result.names().stream())
                .toList();
        for (int i = 0; i < lines.size(); i++) {
            out.write((names.get(i) + "," + lines.get(i) + "\n").getBytes(StandardCharsets.UTF_8));
        }
    }
}
