package org.gradflow.mesh;

import java.util.List;
import java.util.Locale;

/** Walks the sections of a Gmsh file in any {@link GmshFormat}, and hands what they hold to a listener. */
final class GmshParser {
    private static final int MAX_NAME_LENGTH = 256;

    record Node(double x, double y, double z) {}

    /**
     * @param nodes the corners
     * @param groups the physical groups, among those of its dimension
     * @param partition in format 2 the partition that owns it, and otherwise 0
     */
    record Element(long tag, GmshElementType type, long[] nodes, List<Long> groups, long partition) {}

    /** Takes a file's content, under the file's own numbers. */
    interface Listener {
        void element(Element element);

        /** If not, they are passed over unread where the format allows. */
        default boolean wantsNodes() {
            return false;
        }

        default void node(long tag, Node node) {}

        default void name(long dimension, long group, String name) {}

        /** The file pairs up periodic curves. */
        default void periodic() {}
    }

    private final GmshScanner in;
    private final Listener listener;
    private final GmshFormat format;
    private final GmshEntities entities;

    private GmshParser(GmshScanner in, Listener listener) {
        this.in = in;
        this.listener = listener;
        format = GmshFormat.read(in);
        entities = new GmshEntities(in, format);
    }

    static void parse(GmshScanner in, Listener listener) {
        GmshParser parser = new GmshParser(in, listener);
        for (String word = in.word(); !word.isEmpty(); word = in.word()) {
            if (word.startsWith("$")) {
                parser.readSection(word.substring(1));
            }
        }
    }

    private void readSection(String name) {
        String section = name.toLowerCase(Locale.ROOT);
        if (section.endsWith("nodes") && !listener.wantsNodes() && !in.isBinary()) {
            in.skipSection(name);
            return;
        }
        switch (section) {
            case "physicalnames" -> readNames();
            case "entities" -> entities.read();
            case "partitionedentities" -> entities.readPartitioned();
            case "nodes", "parametricnodes" -> {
                if (format == GmshFormat.V2) {
                    readNodeList(section.startsWith("parametric"));
                } else {
                    readNodeBlocks();
                }
            }
            case "elements" -> {
                if (format == GmshFormat.V2) {
                    readElementList();
                } else {
                    readElementBlocks();
                }
            }
            default -> {
                if (section.equals("periodic")) {
                    listener.periodic();
                }
                in.skipSection(name);
                return;
            }
        }
        in.expect("$End" + name);
    }

    private void readNames() {
        for (int count = in.count("names", 3); count > 0; count--) {
            long dimension = in.integer("a group's dimension");
            long group = in.integer("a group's number");
            String name = in.restOfLine().replaceAll("^\"|\"$", "").strip();
            if (name.length() > MAX_NAME_LENGTH) {
                throw in.error("a name is longer than " + MAX_NAME_LENGTH + " characters. Shorten it.");
            }
            if (!name.isEmpty()) {
                listener.name(dimension, group, name);
            }
        }
    }

    private void readNodeList(boolean parametric) {
        int count = in.count("nodes", 4);
        in.beginData();
        for (; count > 0; count--) {
            readNode(tag("a node's number"));
            if (parametric) {
                long dimension = in.integer("an entity's dimension");
                in.integer("an entity's number");
                in.skipDecimals(dimension < 3 ? dimension : 0, "a parametric coordinate");
            }
        }
    }

    private void readNodeBlocks() {
        in.beginData();
        int blocks = in.count("blocks of nodes", 4);
        int missing = in.count("nodes", 4);
        skipTagRange();
        for (; blocks > 0; blocks--) {
            long first = in.integer("an entity");
            long second = in.integer("an entity");
            long dimension = format == GmshFormat.V41 ? first : second;
            boolean parametric = in.integer("0 or 1") != 0;
            int count = in.count("nodes", 4);
            long[] tags = tags(format == GmshFormat.V41 ? count : 0);
            for (int i = 0; i < count; i++) {
                readNode(format == GmshFormat.V41 ? tags[i] : tag("a node's number"));
                in.skipDecimals(parametric ? dimension : 0, "a parametric coordinate");
            }
            missing -= count;
        }
        checkTotal(missing, "nodes");
    }

    private void readNode(long tag) {
        listener.node(tag, new Node(coordinate(), coordinate(), coordinate()));
    }

    private double coordinate() {
        double coordinate = in.decimal("a coordinate");
        if (!(Math.abs(coordinate) <= Cells.MAX_COORDINATE)) {
            throw in.error("the coordinate " + coordinate + " is beyond 1e50. Choose a larger unit.");
        }
        return coordinate;
    }

    private void readElementList() {
        int missing = in.count("elements", 3);
        in.beginData();
        while (missing > 0) {
            if (in.isBinary()) {
                long type = in.integer("an element's type");
                int count = in.count("elements", 2);
                int labels = in.count("tags", 1);
                for (int i = 0; i < count; i++) {
                    readListedElement(tag("an element's number"), type, labels);
                }
                missing -= count;
            } else {
                readListedElement(tag("an element's number"), in.integer("an element's type"), in.count("tags", 1));
                missing--;
            }
        }
        checkTotal(missing, "elements");
    }

    /** Its labels are the physical group, the entity, the number of partitions, and those partitions. */
    private void readListedElement(long tag, long number, int count) {
        long[] labels = new long[count];
        for (int i = 0; i < count; i++) {
            labels[i] = in.integer("an element's tag");
        }
        List<Long> groups = count == 0 || labels[0] == 0 ? List.of() : List.of(Math.abs(labels[0]));
        GmshElementType type = type(tag, number);
        listener.element(new Element(tag, type, corners(type), groups, count > 3 ? labels[3] : 0));
    }

    private void readElementBlocks() {
        in.beginData();
        int blocks = in.count("blocks of elements", 4);
        int missing = in.count("elements", 2);
        skipTagRange();
        for (; blocks > 0; blocks--) {
            long first = in.integer("an entity");
            long second = in.integer("an entity");
            long entity = format == GmshFormat.V41 ? second : first;
            long number = in.integer("an element's type");
            int count = in.count("elements", 2);
            for (int i = 0; i < count; i++) {
                long tag = tag("an element's number");
                GmshElementType type = type(tag, number);
                listener.element(new Element(tag, type, corners(type), entities.groups(type.dimension(), entity), 0));
            }
            missing -= count;
        }
        checkTotal(missing, "elements");
    }

    private GmshElementType type(long tag, long number) {
        return GmshElementType.of(number)
                .orElseThrow(() -> in.error(
                        GmshElementType.isSolid(number)
                                ? "element " + tag
                                        + " is a 3D cell, but the mesh must be 2D. Mesh a plane surface: gmsh -2."
                                : "element " + tag + " has type " + number + ", which is no point, line, triangle or"
                                        + " quadrilateral. Mesh the domain again with \"gmsh -2\"."));
    }

    private long[] corners(GmshElementType type) {
        long[] corners = tags(type.corners());
        tags(type.nodes() - type.corners());
        return corners;
    }

    private void skipTagRange() {
        tags(format == GmshFormat.V41 ? 2 : 0);
    }

    private long[] tags(int count) {
        long[] values = new long[count];
        for (int i = 0; i < count; i++) {
            values[i] = tag("a node's number");
        }
        return values;
    }

    private long tag(String what) {
        return format == GmshFormat.V41 ? in.size(what) : in.integer(what);
    }

    private void checkTotal(int missing, String items) {
        if (missing != 0) {
            throw in.error("the blocks do not add up to the announced number of " + items + ". Save the file again.");
        }
    }
}
