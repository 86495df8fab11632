package org.gradflow.cli;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.gradflow.InvalidInputException;
import org.gradflow.pipeline.io.Heap;
import org.gradflow.pipeline.io.StagedFiles;
import org.gradflow.pipeline.node.RunFailedException;
import org.gradflow.solver.Solution;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code gradflow run}: its options, and how each way of ending becomes a message and an exit status. */
@Command(
        name = "run",
        description = "Solves a case file, and writes tables and pictures.",
        sortOptions = false,
        exitCodeListHeading = "%nExit status:%n",
        exitCodeList = {
            "0:done",
            "1:the results could not be written, or memory ran out",
            "2:bad input",
            "3:the solver stopped early; what it had computed is written",
            "4:a check failed and on_violation is fail; the results are written"
        })
final class RunCommand implements Callable<Integer> {
    private static final int DONE = 0;
    private static final int FAILED = 1;
    private static final int BAD_INPUT = 2;
    private static final int STOPPED = 3;
    private static final int VIOLATED = 4;

    @Spec
    private CommandSpec command = CommandSpec.create();

    @Parameters(paramLabel = "CASE.toml", description = "The case file: one TOML section for each node.")
    private Path caseFile = Path.of("");

    @Option(names = "--out", paramLabel = "DIR", description = "The folder for the results (default: results/CASE).")
    private @Nullable Path out;

    @Option(names = "--set", paramLabel = "section.key=value", description = "Overrides one setting. May be repeated.")
    private List<String> overrides = new ArrayList<>();

    @Option(names = "--repeat", paramLabel = "N", description = "Solves N times, and reports the fastest.")
    private int repeat = 1;

    @Option(names = "--vtk", description = "Also writes solution.pvd and its .vtu files, for ParaView.")
    private boolean vtk;

    @Override
    public Integer call() {
        Terminal terminal = new Terminal(command.commandLine().getErr());
        try (Painter painter = new Painter()) {
            return run(terminal, painter);
        } catch (InvalidInputException e) {
            terminal.error(e.getMessage());
            return BAD_INPUT;
        } catch (RunFailedException e) {
            terminal.error(e.getMessage());
            return STOPPED;
        } catch (IOException e) {
            terminal.error("cannot write the results: " + reason(e) + ". Earlier results are untouched.");
            return FAILED;
        } catch (OutOfMemoryError e) {
            terminal.error("the " + Heap.size((double) Runtime.getRuntime().maxMemory()) + " of memory that Java may"
                    + " use ran out. Use fewer cells, output times or rows of data, or raise -Xmx in JAVA_OPTS.");
            return FAILED;
        }
    }

    private int run(Terminal terminal, Painter painter) throws IOException {
        if (repeat < 1) {
            throw new InvalidInputException("--repeat", "must be 1 or more, but is " + repeat + ".");
        }
        CaseFile settings = CaseFile.read(caseFile, overrides, terminal);
        Path folder = out != null ? out : Path.of("results", settings.name());
        try {
            CaseRun run = CaseRun.prepare(settings, terminal);
            try (StagedFiles files = stage(folder)) {
                CaseRun.Result result = run.solve(repeat);
                Report report = new Report(settings, result, terminal);
                report.write(files, folder, vtk, painter);
                if (result.value().solution().status() == Solution.Status.STOPPED) {
                    return STOPPED;
                }
                return report.fails() ? VIOLATED : DONE;
            }
        } catch (InvalidInputException e) {
            throw settings.located(e);
        }
    }

    private static StagedFiles stage(Path folder) {
        try {
            return new StagedFiles(folder);
        } catch (IOException e) {
            throw new InvalidInputException(
                    "--out", "cannot write there: " + reason(e) + ". Choose another folder.", e);
        }
    }

    private static String reason(IOException e) {
        if (e instanceof AccessDeniedException) {
            return "no permission for " + e.getMessage();
        }
        if (e instanceof FileAlreadyExistsException exists) {
            return exists.getFile() + " is in the way";
        }
        return String.valueOf(e.getMessage());
    }
}
