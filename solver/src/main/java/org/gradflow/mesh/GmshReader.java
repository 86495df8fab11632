package org.gradflow.mesh;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.gradflow.InvalidInputException;

/** Reads plane, first-order meshes from Gmsh's ASCII formats 2.2 and 4.1. */
public final class GmshReader {
    private final GmshFile file;
    private final GmshCells cells;
    private final List<String> notes = new ArrayList<>();

    private GmshReader(String text) {
        file = new GmshFile(text);
        cells = new GmshCells(file);
    }

    /**
     * The mesh in a file's text. Physical curves become named boundaries, and a mesh with triangles is split into
     * quadrilaterals. {@link Mesh#notes} tells what was changed or left out.
     *
     * @throws InvalidInputException naming {@code file}, with the line or the element at fault
     */
    public static Mesh read(String text) {
        return new GmshReader(text).mesh();
    }

    private Mesh mesh() {
        Polygons polygons = cells.polygons();
        Map<String, BitSet> boundaries = boundaries();
        noteUnnamedEdges(boundaries);
        if (file.periodic()) {
            notes.add("The mesh file pairs periodic curves. They are not joined, but read as ordinary boundaries.");
        }
        long triangles = IntStream.range(0, polygons.count())
                .filter(cell -> polygons.sides(cell) == 3)
                .count();
        Quadrilaterals quadrilaterals = triangles == 0
                ? new Quadrilaterals(polygons, cells.opposites(), boundaries)
                : split(triangles, boundaries);
        return new Mesh(quadrilaterals, Geometry.CARTESIAN, Regions.NONE, notes);
    }

    private Quadrilaterals split(long triangles, Map<String, BitSet> boundaries) {
        Subdivision subdivision = new Subdivision(cells.polygons(), cells.opposites());
        Polygons fine = subdivision.fine();
        if (!fine.isConvex()) {
            throw new InvalidInputException(
                    GmshScanner.SETTING,
                    "some cells are too small or thin for the round-off of their coordinates. Move the origin into"
                            + " the domain, or mesh it more evenly.");
        }
        boundaries.replaceAll((name, edges) -> subdivision.halves(edges));
        long others = cells.polygons().count() - triangles;
        notes.add(
                0,
                "Each triangle (" + triangles + ") was split into three quadrilaterals"
                        + (others == 0 ? "" : ", and each quadrilateral (" + others + ") into four to match")
                        + ", which gives " + fine.count() + " cells.");
        Edges edges = new Edges(fine, (edge, other) -> new IllegalStateException("split cells overlap"));
        return new Quadrilaterals(fine, edges.opposites(), boundaries);
    }

    /** The boundary edges of each physical curve, under its name or else its number. */
    private Map<String, BitSet> boundaries() {
        Map<String, BitSet> boundaries = new LinkedHashMap<>();
        file.curveNames().values().forEach(name -> edgesNamed(name, boundaries));
        Set<String> inside = new LinkedHashSet<>();
        for (GmshFile.Element line : file.lines()) {
            int edge = cells.edgeOf(line);
            for (long group : line.groups()) {
                String name = file.curveNames().getOrDefault(group, Long.toString(group));
                BitSet edges = edgesNamed(name, boundaries);
                if (edge >= 0 && cells.opposites()[edge] < 0) {
                    edges.set(edge);
                } else {
                    inside.add(name);
                }
            }
        }
        boundaries.forEach((name, edges) -> {
            if (edges.isEmpty()) {
                notes.add("The physical curve \"" + name + "\" is not on the boundary and is ignored.");
            } else if (inside.contains(name)) {
                notes.add("Part of the physical curve \"" + name + "\" is not on the boundary and is ignored.");
            }
        });
        boundaries.values().removeIf(BitSet::isEmpty);
        return boundaries;
    }

    private static BitSet edgesNamed(String name, Map<String, BitSet> boundaries) {
        BitSet edges = boundaries.computeIfAbsent(name, key -> new BitSet());
        if (boundaries.size() > Quadrilaterals.MAX_BOUNDARIES) {
            throw new InvalidInputException(
                    GmshScanner.SETTING,
                    "the mesh has more than " + Quadrilaterals.MAX_BOUNDARIES
                            + " physical curves. Put curves with the same condition into one group.");
        }
        return edges;
    }

    private void noteUnnamedEdges(Map<String, BitSet> boundaries) {
        BitSet named = new BitSet();
        boundaries.values().forEach(named::or);
        int[] opposites = cells.opposites();
        long unnamed = IntStream.range(0, opposites.length)
                .filter(edge -> cells.polygons().start(edge) >= 0 && opposites[edge] < 0 && !named.get(edge))
                .count();
        if (unnamed > 0 && !boundaries.isEmpty()) {
            notes.add(unnamed + " of the " + (unnamed + named.cardinality()) + " boundary edges in the mesh file are"
                    + " in no physical curve. They are closed walls unless a condition is set for \"all\".");
        }
    }
}
