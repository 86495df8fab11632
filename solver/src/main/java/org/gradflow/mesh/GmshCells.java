package org.gradflow.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.gradflow.InvalidInputException;
import org.gradflow.mesh.GmshParser.Element;
import org.gradflow.mesh.GmshParser.Node;

/** A Gmsh file's cells, turned anticlockwise and checked to be convex, flat and joined edge to edge. */
final class GmshCells {
    /** A corner whose angle has a smaller sine than this counts as straight. */
    private static final double MIN_SINE = 1e-9;

    /** How far z may vary, relative to the mesh's extent. */
    private static final double MAX_WARP = 1e-6;

    /** How far beyond a boundary edge, relative to its length, there must be no other cell. */
    private static final double CLEARANCE = 1e-4;

    private final List<Element> elements = new ArrayList<>();
    private final Map<Long, Integer> nodeIndices = new HashMap<>();
    private final int[] cellOfListed;
    private final Polygons polygons;
    private final boolean[] clockwise;
    private final Edges edges;
    private final int[] opposites;

    GmshCells(GmshFile file) {
        // Format 2.2 repeats an element for each physical group that it is in.
        Map<List<Long>, Integer> seen = new HashMap<>();
        cellOfListed = new int[file.cells().size()];
        for (int listed = 0; listed < cellOfListed.length; listed++) {
            Element element = file.cells().get(listed);
            cellOfListed[listed] = seen.computeIfAbsent(
                    Arrays.stream(element.nodes()).sorted().boxed().toList(), corners -> elements.size());
            if (cellOfListed[listed] == elements.size()) {
                elements.add(element);
            }
        }
        if (elements.isEmpty()) {
            throw error("the mesh has no triangles or quadrilaterals. Mesh it in 2D (gmsh -2). If it has physical"
                    + " curves, add a Physical Surface too, since Gmsh then saves only what is in a physical group.");
        }
        polygons = gather(file.nodes());
        clockwise = new boolean[polygons.count()];
        for (int cell = 0; cell < polygons.count(); cell++) {
            orient(cell);
        }
        edges = new Edges(polygons, (edge, other) -> folded(edge / 4, other / 4));
        opposites = edges.opposites();
        checkConforming();
    }

    Polygons polygons() {
        return polygons;
    }

    /** For each edge, the neighbour's edge, or -1. */
    int[] opposites() {
        return opposites;
    }

    /** The cell that an entry of {@link GmshFile#cells} became. */
    int cellOf(int listed) {
        return cellOfListed[listed];
    }

    /** The edge of a cell that a line element lies on, in either direction, or -1. */
    int edgeOf(Element line) {
        Integer a = nodeIndices.get(line.nodes()[0]);
        Integer b = nodeIndices.get(line.nodes()[1]);
        return a == null || b == null ? -1 : Math.max(edges.find(a, b), edges.find(b, a));
    }

    /** Numbers the nodes that cells use, in order of first use. */
    private Polygons gather(Map<Long, Node> defined) {
        List<Node> used = new ArrayList<>();
        int[] rings = new int[4 * elements.size()];
        Arrays.fill(rings, -1);
        for (int cell = 0; cell < elements.size(); cell++) {
            long[] tags = elements.get(cell).nodes();
            for (int k = 0; k < tags.length; k++) {
                Node node = defined.get(tags[k]);
                if (node == null) {
                    throw error(name(cell) + " uses node " + tags[k] + ", which the file lacks. Save the mesh again.");
                }
                Integer known = nodeIndices.putIfAbsent(tags[k], used.size());
                rings[4 * cell + k] = known == null ? used.size() : known;
                if (known == null) {
                    used.add(node);
                }
            }
        }
        double[] x = used.stream().mapToDouble(Node::x).toArray();
        double[] y = used.stream().mapToDouble(Node::y).toArray();
        double[] z = used.stream().mapToDouble(Node::z).toArray();
        double extent = Math.max(spread(x), spread(y));
        if (spread(z) > MAX_WARP * extent) {
            throw error("the mesh is 3D or tilted: z varies by " + spread(z) + ". Draw a 2D domain in the x-y plane.");
        }
        if (extent < 1 / Cells.MAX_COORDINATE) {
            throw error("the mesh is less than 1e-50 across. Check its coordinates, or choose a smaller unit.");
        }
        return new Polygons(x, y, rings);
    }

    private static double spread(double[] values) {
        var range = Arrays.stream(values).summaryStatistics();
        return range.getMax() - range.getMin();
    }

    private void orient(int cell) {
        int sides = polygons.sides(cell);
        int left = 0;
        int right = 0;
        for (int edge = 4 * cell; edge < 4 * cell + sides; edge++) {
            double turn = polygons.turn(edge);
            left += turn > MIN_SINE && Double.isFinite(turn) ? 1 : 0;
            right += turn < -MIN_SINE && Double.isFinite(turn) ? 1 : 0;
        }
        if (right == sides) {
            clockwise[cell] = true;
            polygons.reverse(cell);
        } else if (left != sides) {
            String fault = left + right < sides
                    ? "is degenerate: corners coincide or three lie on a line, so it is not strictly convex"
                    : left == right ? "is inverted: its sides cross, so it is not convex" : "is not convex";
            throw error(name(cell) + " near " + place(4 * cell) + " " + fault
                    + ". Move its nodes, or mesh with triangles (no Recombine), which are split safely.");
        }
    }

    /** Of two cells on the same side of an edge, the one listed against the majority's direction is at fault. */
    private InvalidInputException folded(int cell, int other) {
        int reversed = 0;
        for (boolean each : clockwise) {
            reversed += each ? 1 : 0;
        }
        boolean usual = 2 * reversed > clockwise.length;
        int culprit = clockwise[other] == usual ? cell : other;
        String fault = clockwise[cell] == clockwise[other] ? " overlaps " : " is inverted: it folds back over ";
        return error(name(culprit) + " near " + place(4 * culprit) + fault + name(cell + other - culprit)
                + ". Move its nodes, or mesh the domain again.");
    }

    /** An edge that no other cell shares would act as a wall, so it must really have nothing behind it. */
    private void checkConforming() {
        Locator locator = new Locator(polygons);
        for (int edge = 0; edge < opposites.length; edge++) {
            if (polygons.start(edge) < 0 || opposites[edge] >= 0) {
                continue;
            }
            double x = polygons.x()[polygons.start(edge)] + polygons.dx(edge) / 2 + CLEARANCE * polygons.dy(edge);
            double y = polygons.y()[polygons.start(edge)] + polygons.dy(edge) / 2 - CLEARANCE * polygons.dx(edge);
            int behind = locator.find(x, y, edge / 4);
            if (behind >= 0) {
                throw error("the mesh is not conforming: " + name(edge / 4) + " touches or overlaps " + name(behind)
                        + " near " + place(edge) + " without sharing a whole edge and its nodes. Let adjacent"
                        + " surfaces share their curves: in Gmsh, use Coherence or BooleanFragments.");
            }
        }
    }

    private String name(int cell) {
        return "element " + elements.get(cell).tag();
    }

    private String place(int edge) {
        int node = polygons.start(edge);
        return "(" + (float) polygons.x()[node] + ", " + (float) polygons.y()[node] + ")";
    }

    private static InvalidInputException error(String problem) {
        return new InvalidInputException(GmshScanner.SETTING, problem);
    }
}
