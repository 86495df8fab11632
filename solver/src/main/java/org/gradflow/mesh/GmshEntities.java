package org.gradflow.mesh;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The physical groups of each curve and surface of the model, in format 4. */
final class GmshEntities {
    private record Entity(int dimension, long number) {}

    private final GmshScanner in;
    private final GmshFormat format;
    private final Map<Entity, List<Long>> groups = new HashMap<>();
    private final Set<Long> partitionsWithCells = new HashSet<>();

    GmshEntities(GmshScanner in, GmshFormat format) {
        this.in = in;
        this.format = format;
    }

    List<Long> groups(int dimension, long entity) {
        return groups.getOrDefault(new Entity(dimension, entity), List.of());
    }

    /** The body of $Entities. */
    void read() {
        in.beginData();
        readAll(false);
    }

    /** The body of $PartitionedEntities. Each is a piece of an entity of the model, or lies between such pieces. */
    void readPartitioned() {
        if (format == GmshFormat.V40 && in.isBinary()) {
            throw in.error("partitions in binary format 4.0 cannot be read. " + GmshFormat.EXPORT);
        }
        in.beginData();
        long partitions = in.size("the number of partitions");
        in.skipIntegers(2L * in.count("ghost entities", 2), "a ghost entity");
        readAll(true);
        if (partitions > 1 && partitionsWithCells.size() == 1) {
            throw in.error("the file holds only one of the mesh's " + partitions + " partitions. Save them in one"
                    + " file: leave out -part_split, or set Mesh.PartitionSplitMeshFiles = 0.");
        }
    }

    private void readAll(boolean partitioned) {
        int[] counts = new int[4];
        for (int dimension = 0; dimension < 4; dimension++) {
            counts[dimension] = in.count("entities", 5);
        }
        for (int dimension = 0; dimension < 4; dimension++) {
            for (int i = 0; i < counts[dimension]; i++) {
                readEntity(dimension, partitioned);
            }
        }
    }

    private void readEntity(int dimension, boolean partitioned) {
        long number = in.integer("an entity's number");
        long parentDimension = dimension;
        if (partitioned) {
            parentDimension = in.integer("an entity's dimension");
            in.integer("an entity's number");
            for (int count = in.count("partitions", 1); count > 0; count--) {
                long partition = in.integer("a partition's number");
                if (dimension == 2) {
                    partitionsWithCells.add(partition);
                }
            }
        }
        in.skipDecimals(dimension == 0 && format == GmshFormat.V41 ? 3 : 6, "an entity's coordinate");
        Set<Long> own = new LinkedHashSet<>();
        for (int count = in.count("physical groups", 1); count > 0; count--) {
            own.add(Math.abs(in.integer("a group's number"))); // The sign is the entity's orientation in the group.
        }
        // A cut through a surface carries that surface's groups, whose numbers mean something else among curves.
        if (parentDimension == dimension) {
            groups.put(new Entity(dimension, number), List.copyOf(own));
        }
        in.skipIntegers(dimension == 0 ? 0 : in.count("bounding entities", 1), "an entity's number");
    }
}
