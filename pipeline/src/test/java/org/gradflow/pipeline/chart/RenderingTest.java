package org.gradflow.pipeline.chart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.gradflow.mesh.Axis;
import org.gradflow.mesh.Geometry;
import org.gradflow.mesh.Mesh;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The values under the pointer are held against the formula, and their place against the picture's own pixels. */
class RenderingTest {
    private static final Axis AXIS = new Axis(-1, 3, 8, 1, false);

    private static Rendering render(Mesh mesh, DoubleBinaryOperator field, double density) {
        return new Rendering(PreviewChart.of(mesh, Map.of("f", field)), 600, 400, density);
    }

    private static double number(String line, String name) {
        assertThat(line).startsWith(name + " = ");
        return Double.parseDouble(line.substring(name.length() + 3));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 2})
    void curveIsReadWhereItIsDrawn(double density) throws IOException {
        Rendering spike = render(Mesh.interval(AXIS, Geometry.CARTESIAN), (x, y) -> -Math.abs(x - 2), density);
        BufferedImage image = ImageIO.read(new ByteArrayInputStream(spike.png()));
        int peak = IntStream.range(0, image.getWidth() * image.getHeight())
                        .filter(i -> image.getRGB(i % image.getWidth(), i / image.getWidth()) == Style.BLUE.getRGB())
                        .findFirst()
                        .orElseThrow()
                % image.getWidth();

        List<String> values = spike.valuesAt(peak / density, 200);

        assertThat(number(values.get(0), "x")).isCloseTo(2, within(0.02));
        assertThat(number(values.get(1), "f")).isCloseTo(-Math.abs(number(values.get(0), "x") - 2), within(1e-5));
    }

    @Test
    void mapIsReadWhereItIsDrawn() throws IOException {
        Rendering corner = render(Mesh.rectangle(AXIS, AXIS), (x, y) -> x > 2 && y > 0 ? 7 : 0, 1);
        BufferedImage image = ImageIO.read(new ByteArrayInputStream(corner.png()));
        int inside = 0;
        for (int row = 0; row < 400; row += 7) {
            for (int column = 0; column < 600; column += 7) {
                List<String> values = corner.valuesAt(column + 0.5, row + 0.5);
                if (!values.isEmpty() && image.getRGB(column, row) == Style.shade(1)) {
                    inside++;
                    assertThat(number(values.get(0), "x")).isGreaterThan(1.98);
                    assertThat(number(values.get(1), "y")).isGreaterThan(-0.02);
                }
                if (!values.isEmpty()) {
                    boolean high = number(values.get(0), "x") > 2 && number(values.get(1), "y") > 0;
                    assertThat(number(values.get(2), "f")).isEqualTo(high ? 7 : 0);
                }
            }
        }
        assertThat(inside).isGreaterThan(100);
        assertThat(corner.valuesAt(1, 1)).isEmpty();
    }
}
