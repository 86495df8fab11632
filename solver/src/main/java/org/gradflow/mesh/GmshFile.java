package org.gradflow.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.gradflow.InvalidInputException;

/** The sections of an ASCII Gmsh file, format 2.2 or 4.1, under the file's own numbers. */
final class GmshFile {
    private static final String EXPORT =
            "Export it from Gmsh as \"Version 4 ASCII\", or run: gmsh FILE -save -format msh41 -o NEW.msh";
    private static final int MAX_NAME_LENGTH = 256;

    // Gmsh's element types.
    private static final int LINE = 1;
    private static final int TRIANGLE = 2;
    private static final int QUADRILATERAL = 3;
    private static final int POINT = 15;

    record Node(double x, double y, double z) {}

    /** @param groups the physical groups of a line */
    record Element(long tag, long[] nodes, List<Long> groups) {}

    private final GmshScanner in;
    private final Map<Long, Node> nodes = new HashMap<>();
    private final List<Element> cells = new ArrayList<>();
    private final List<Element> lines = new ArrayList<>();
    private final Map<Long, String> curveNames = new LinkedHashMap<>();
    private final Map<Long, List<Long>> groupsOfCurve = new HashMap<>();
    private boolean periodic;

    GmshFile(String text) {
        in = new GmshScanner(text);
        boolean modern = readFormat();
        for (String word = in.word(); !word.isEmpty(); word = in.word()) {
            if (word.startsWith("$")) {
                readSection(word.substring(1), modern);
            }
        }
    }

    Map<Long, Node> nodes() {
        return nodes;
    }

    /** The triangles and quadrilaterals. */
    List<Element> cells() {
        return cells;
    }

    List<Element> lines() {
        return lines;
    }

    /** The names of the physical groups of curves that have one. */
    Map<Long, String> curveNames() {
        return curveNames;
    }

    /** Whether the file pairs up periodic curves. */
    boolean periodic() {
        return periodic;
    }

    /** Returns true for format 4.1 and false for 2.2. */
    private boolean readFormat() {
        for (String word = in.word(); !word.equalsIgnoreCase("$MeshFormat"); word = in.word()) {
            if (word.isEmpty()) {
                throw new InvalidInputException(
                        GmshScanner.SETTING,
                        "this is not a Gmsh mesh: it has no $MeshFormat section. Mesh a .geo file first with"
                                + " \"gmsh -2 FILE.geo\", and choose the .msh file.");
            }
        }
        String version = in.word();
        boolean modern = version.equals("4.1");
        if (!modern && !version.matches("2(\\.[012])?")) {
            throw in.error("format " + GmshScanner.quote(version) + " cannot be read, only 2.2 and 4.1. " + EXPORT);
        }
        if (in.integer("the file type") != 0) {
            throw in.error("the mesh is binary, and only ASCII can be read. " + EXPORT);
        }
        in.integer("the size of a number");
        in.expect("$EndMeshFormat");
        return modern;
    }

    private void readSection(String name, boolean modern) {
        String section = name.toLowerCase(Locale.ROOT);
        switch (section) {
            case "physicalnames" -> readNames();
            case "entities" -> readEntities();
            case "nodes" -> readNodes(modern);
            case "elements" -> readElements(modern);
            case "partitionedentities" ->
                throw in.error("the mesh is partitioned. Save it whole, or as \"Version 2 ASCII\".");
            default -> {
                periodic |= section.equals("periodic");
                skipSection(name);
                return;
            }
        }
        in.expect("$End" + name);
    }

    private void skipSection(String name) {
        String end = "$End" + name;
        for (String word = in.word(); !word.equalsIgnoreCase(end); word = in.word()) {
            if (word.isEmpty()) {
                throw in.error("the section " + GmshScanner.quote("$" + name) + " never ends. Save the file again.");
            }
        }
    }

    private void readNames() {
        for (int count = in.count("names", 3); count > 0; count--) {
            long dimension = in.integer("a group's dimension");
            long group = in.integer("a group's number");
            String name = in.restOfLine().replaceAll("^\"|\"$", "").strip();
            if (name.length() > MAX_NAME_LENGTH) {
                throw in.error("a name is longer than " + MAX_NAME_LENGTH + " characters. Shorten it.");
            }
            if (dimension == 1 && !name.isEmpty()) {
                curveNames.put(group, name);
            }
        }
    }

    private void readEntities() {
        int[] counts = new int[4];
        for (int dimension = 0; dimension < 4; dimension++) {
            counts[dimension] = in.count("entities", 5);
        }
        for (int dimension = 0; dimension < 4; dimension++) {
            for (int i = 0; i < counts[dimension]; i++) {
                long entity = in.integer("an entity's number");
                skipNumbers(dimension == 0 ? 3 : 6, "an entity's coordinate");
                long[] groups = integers(in.count("physical groups", 1), "a group's number");
                if (dimension == 1) {
                    // A group's sign is the curve's orientation in it.
                    groupsOfCurve.put(
                            entity,
                            Arrays.stream(groups)
                                    .map(Math::abs)
                                    .distinct()
                                    .boxed()
                                    .toList());
                }
                skipNumbers(dimension == 0 ? 0 : in.count("bounding entities", 1), "an entity's number");
            }
        }
    }

    private void readNodes(boolean modern) {
        if (!modern) {
            for (int count = in.count("nodes", 4); count > 0; count--) {
                readNode(in.integer("a node's number"));
            }
            return;
        }
        int blocks = in.count("blocks of nodes", 4);
        int missing = in.count("nodes", 4);
        skipNumbers(2, "a node's number");
        for (; blocks > 0; blocks--) {
            long dimension = in.integer("an entity's dimension");
            in.integer("an entity's number");
            boolean parametric = in.integer("0 or 1") != 0;
            long[] tags = integers(in.count("nodes", 4), "a node's number");
            for (long tag : tags) {
                readNode(tag);
                skipNumbers(parametric ? dimension : 0, "a parametric coordinate");
            }
            missing -= tags.length;
        }
        checkTotal(missing, "nodes");
    }

    private void readNode(long tag) {
        Node node = new Node(coordinate(), coordinate(), coordinate());
        Node earlier = nodes.put(tag, node);
        if (earlier != null && !earlier.equals(node)) {
            throw in.error("node " + tag + " is defined twice. Give each node its own number.");
        }
    }

    private double coordinate() {
        double coordinate = in.decimal("a coordinate");
        if (Math.abs(coordinate) > Cells.MAX_COORDINATE) {
            throw in.error("the coordinate " + coordinate + " is beyond 1e50. Choose a larger unit.");
        }
        return coordinate;
    }

    private void readElements(boolean modern) {
        if (!modern) {
            for (int count = in.count("elements", 4); count > 0; count--) {
                long tag = in.integer("an element's number");
                long type = in.integer("an element's type");
                long[] tags = integers(in.count("tags", 1), "an element's tag");
                readElement(tag, type, tags.length == 0 || tags[0] == 0 ? List.of() : List.of(Math.abs(tags[0])));
            }
            return;
        }
        int blocks = in.count("blocks of elements", 4);
        int missing = in.count("elements", 2);
        skipNumbers(2, "an element's number");
        for (; blocks > 0; blocks--) {
            in.integer("an entity's dimension");
            List<Long> groups = groupsOfCurve.getOrDefault(in.integer("an entity's number"), List.of());
            long type = in.integer("an element's type");
            int count = in.count("elements", 2);
            for (int i = 0; i < count; i++) {
                readElement(in.integer("an element's number"), type, groups);
            }
            missing -= count;
        }
        checkTotal(missing, "elements");
    }

    private void readElement(long tag, long type, List<Long> groups) {
        if (type == POINT) {
            in.integer("a node's number");
        } else if (type == LINE) {
            lines.add(new Element(tag, integers(2, "a node's number"), groups));
        } else if (type == TRIANGLE || type == QUADRILATERAL) {
            cells.add(new Element(tag, integers(type == TRIANGLE ? 3 : 4, "a node's number"), List.of()));
        } else if (type >= 4 && type <= 7) {
            throw in.error("element " + tag + " is a 3D cell, but the mesh must be 2D. Mesh a plane surface: gmsh -2.");
        } else {
            throw in.error("element " + tag + " has type " + type + ", which is of higher order or unknown. Only"
                    + " first-order cells can be read: mesh with \"gmsh -2 -order 1\", and raise degree instead.");
        }
    }

    private void checkTotal(int missing, String items) {
        if (missing != 0) {
            throw in.error("the blocks do not add up to the announced number of " + items + ". Save the file again.");
        }
    }

    private long[] integers(int count, String what) {
        long[] values = new long[count];
        for (int i = 0; i < count; i++) {
            values[i] = in.integer(what);
        }
        return values;
    }

    private void skipNumbers(long count, String what) {
        for (long i = 0; i < count; i++) {
            in.decimal(what);
        }
    }
}
