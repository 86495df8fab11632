package org.gradflow.pipeline.node;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.gradflow.pipeline.Fixtures.interval;
import static org.gradflow.pipeline.Fixtures.lShape;
import static org.gradflow.pipeline.Fixtures.mode;
import static org.gradflow.pipeline.Fixtures.plane;
import static org.gradflow.pipeline.Fixtures.settings;
import static org.gradflow.pipeline.Fixtures.solve;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.stream.Stream;
import javax.xml.xpath.XPathExpressionException;
import javax.xml.xpath.XPathFactory;
import org.gradflow.pipeline.port.SolutionValue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.xml.sax.InputSource;

class VtkWriterTest {
    /** Prints the signed area of the pieces, and the largest distance of u from x + 2y + 4. */
    private static final String READ_BACK = """
            import sys, meshio, numpy
            grid = meshio.read(sys.argv[1])
            x, y = grid.points[:, 0], grid.points[:, 1]
            quads = grid.cells_dict["quad"]
            after = numpy.roll(quads, -1, axis=1)
            print((x[quads] * y[after] - x[after] * y[quads]).sum() / 2)
            print(abs(grid.point_data["u"] - (x + 2 * y + 4)).max())
            """;

    @TempDir
    Path folder;

    private List<Path> write(SolutionValue value, String... pairs) throws IOException {
        return VtkWriter.execute(settings(VtkWriter.SETTINGS, pairs), value, folder::resolve, Feedback.NONE);
    }

    @Test
    void theCollectionListsEachTimeAndItsFileHoldsTheValues() throws Exception {
        write(plane(interval()), "file=new/R&D <1>");
        Path collection = folder.resolve("new/R&D <1>.pvd");
        assertThat(xpath(collection, "count(//DataSet)")).isEqualTo("3");
        Path piece = collection.resolveSibling(xpath(collection, "//DataSet[@timestep = 0.5]/@file"));
        DoubleBuffer points = doubles(xpath(piece, "//Points/DataArray"));
        DoubleBuffer u = doubles(xpath(piece, "//DataArray[@Name = 'u']"));
        assertThat(u.limit()).isEqualTo(8 * 5);
        for (int i = 0; i < u.limit(); i++) {
            assertThat(u.get(i)).isCloseTo(points.get(3 * i) + 2.5, within(1e-4));
        }
    }

    @Test
    void meshioReadsAMeshFromAFileBack() throws Exception {
        String python = Stream.of("python3", "/usr/bin/python3")
                .filter(VtkWriterTest::hasMeshio)
                .findFirst()
                .orElse("");
        assumeTrue(!python.isEmpty(), "needs Python with meshio");
        Path last = write(plane(lShape()), "file=l.pvd").get(2);
        Process reader = new ProcessBuilder(python, "-c", READ_BACK, last.toString()).start();
        List<Double> printed = new String(reader.getInputStream().readAllBytes(), StandardCharsets.UTF_8)
                .lines()
                .map(Double::valueOf)
                .toList();
        assertThat(reader.waitFor()).isZero();
        assertThat(printed.get(0)).isCloseTo(0.75, within(1e-12));
        assertThat(printed.get(1)).isLessThan(1e-4);
    }

    @Test
    void anEarlierSeriesIsKeptUnlessOverwriteIsSetAndThenReplacedWhole() throws IOException {
        write(solve(mode(), "end_time=0.01"), "file=run.pvd");
        assertThatThrownBy(() -> write(plane(interval()), "file=run.pvd")).hasMessageContaining("set overwrite");
        assertThat(folder.toFile().list()).hasSize(12);
        write(plane(interval()), "file=run.pvd", "overwrite=true");
        assertThat(folder.toFile().list()).containsOnly("run.pvd", "run_0000.vtu", "run_0001.vtu", "run_0002.vtu");
    }

    private static boolean hasMeshio(String python) {
        try {
            return new ProcessBuilder(python, "-c", "import meshio")
                            .start()
                            .onExit()
                            .join()
                            .exitValue()
                    == 0;
        } catch (IOException absent) {
            return false;
        }
    }

    private static String xpath(Path file, String expression) throws IOException, XPathExpressionException {
        try (var in = Files.newInputStream(file)) {
            return XPathFactory.newInstance().newXPath().evaluate(expression, new InputSource(in));
        }
    }

    private static DoubleBuffer doubles(String base64) {
        ByteBuffer bytes = ByteBuffer.wrap(Base64.getDecoder().decode(base64)).order(ByteOrder.LITTLE_ENDIAN);
        assertThat(bytes.getLong()).isEqualTo(bytes.remaining());
        return bytes.asDoubleBuffer();
    }
}
