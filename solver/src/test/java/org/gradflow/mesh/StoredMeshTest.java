package org.gradflow.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.gradflow.InvalidInputException;
import org.gradflow.Mutator;
import org.junit.jupiter.api.Test;

class StoredMeshTest {
    private static final Mesh PLATE = GmshReader.read(MeshChecks.resource("plate-4.1.msh"));
    private static final List<Mesh> MESHES = List.of(
            PLATE,
            Mesh.interval(new Axis(0, 1e-6, 30, 0.1, false), Geometry.SPHERICAL),
            Mesh.rectangle(Axis.uniform(-1, 1, 3), new Axis(0, 2, 4, 3, true)),
            PLATE.withGeometry(Geometry.AXISYMMETRIC),
            Mesh.rectangle(Axis.uniform(0, 1, 3), Axis.uniform(0, 1, 3)).withGeometry(Geometry.AXISYMMETRIC));

    private static byte[] bytes(Mesh mesh) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        mesh.write(new DataOutputStream(bytes));
        return bytes.toByteArray();
    }

    private static Mesh read(byte[] bytes) throws IOException {
        return Mesh.read(new DataInputStream(new ByteArrayInputStream(bytes)), bytes.length);
    }

    @Test
    void everyKindOfMeshComesBackTheSame() throws IOException {
        for (Mesh mesh : MESHES) {
            Mesh copy = read(bytes(mesh));
            assertThat(copy).isEqualTo(mesh);
            assertThat(copy.notes()).isEqualTo(mesh.notes());
            assertThat(copy.boundaryNames()).isEqualTo(mesh.boundaryNames());
            assertThat(copy.regionNames()).isEqualTo(mesh.regionNames());
        }
        assertThat(MESHES).doesNotHaveDuplicates();
    }

    /** Written by hand from the layout in {@link StoredMesh}; saved workflows depend on it. */
    @Test
    void readsFormatsOneAndTwo() throws IOException {
        String zero = "0000000000000000";
        String one = "3ff0000000000000";
        Mesh interval = read(HexFormat.of().parseHex("00000001" + "01" + "02" + zero + one + "00000005" + one + "00"));
        assertThat(interval).isEqualTo(Mesh.interval(Axis.uniform(0, 1, 5), Geometry.SPHERICAL));
        String nodes = "00000004" + zero + zero + one + zero + one + one + zero + one;
        String cells = "00000001" + "00000000" + "00000001" + "00000002" + "00000003";
        String boundaries = "00000001" + "000161" + "00000001" + "00000002";
        Mesh square = read(HexFormat.of().parseHex("00000001" + "00" + nodes + cells + boundaries + "00000000"));
        assertThat(MeshChecks.area(square)).isEqualTo(1);
        assertThat(square.onBoundary("a", 0, 3)).isTrue();
        assertThat(square.regionNames()).isEmpty();
        String region = "00000001" + "000162" + "00000001" + "00000000";
        Mesh ring = read(
                HexFormat.of().parseHex("00000002" + "00" + nodes + cells + boundaries + "00000000" + "03" + region));
        assertThat(ring.geometry()).isEqualTo(Geometry.AXISYMMETRIC);
        assertThat(ring.regionNames()).containsExactly("b");
        assertThat(ring.inRegion(0, 0)).isTrue();
    }

    @Test
    void refusesANewerFormatAnUnbackedCountAndACutOffEnd() throws IOException {
        assertRefused(ByteBuffer.wrap(bytes(PLATE)).putInt(0, 3).array(), "Update GradFlow");
        assertRefused(ByteBuffer.wrap(bytes(PLATE)).putInt(5, 300_000_000).array(), "size cannot back");
        assertRefused(Arrays.copyOf(bytes(MESHES.get(1)), 20), "ends too early");
    }

    private static void assertRefused(byte[] bytes, String cause) {
        assertThatExceptionOfType(InvalidInputException.class)
                .isThrownBy(() -> read(bytes))
                .withMessageContaining(cause);
    }

    @Test
    void damageGivesASoundMeshOrAMessage() throws IOException {
        Random random = new Random(1);
        byte[][] samples = {bytes(PLATE), bytes(MESHES.get(1)), bytes(MESHES.get(2))};
        for (int run = Mutator.runs(3000); run > 0; run--) {
            byte[] bytes = samples[run % 3].clone();
            do {
                bytes[random.nextInt(bytes.length)] ^= (byte) (1 << random.nextInt(8));
            } while (random.nextBoolean());
            try {
                Mesh mesh = read(run % 10 == 0 ? Arrays.copyOf(bytes, random.nextInt(bytes.length)) : bytes);
                assertThat(mesh.locate(mesh.cornerX(0, 0), mesh.cornerY(0, 0))).isPresent();
                if (mesh.axes().isEmpty()) {
                    MeshChecks.assertSound(mesh);
                }
            } catch (InvalidInputException e) {
                assertThat(e.getMessage()).startsWith("mesh: the stored mesh");
            }
        }
    }
}
