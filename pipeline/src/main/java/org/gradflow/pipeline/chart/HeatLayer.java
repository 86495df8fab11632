package org.gradflow.pipeline.chart;

import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import org.gradflow.mesh.Location;
import org.gradflow.mesh.Mesh;
import org.gradflow.solver.Space;

/** A field in colour, evaluated anew for each pixel of the device, and blank outside the mesh. */
record HeatLayer(Space space, Field field, Scale scale) implements Maps.Layer {
    /** A value at a point, which lies in one of the space's own cells. */
    interface Field {
        double at(double x, double y, Location location);
    }

    private static final int MOST_PIXELS = 2000;

    @Override
    public void paint(Graphics2D g, Rectangle2D box, AffineTransform toPage) {
        Mesh mesh = space.mesh();
        double density = Math.sqrt(Math.abs(g.getTransform().getDeterminant()));
        int columns = (int) Math.min(MOST_PIXELS, Math.ceil(box.getWidth() * density));
        int rows = (int) Math.min(MOST_PIXELS, Math.ceil(box.getHeight() * density));
        double dx = (mesh.xMax() - mesh.xMin()) / columns;
        double dy = (mesh.yMax() - mesh.yMin()) / rows;
        Maps.raster(g, box, columns, rows, (column, row) -> {
            double value = at(mesh.xMin() + (column + 0.5) * dx, mesh.yMax() - (row + 0.5) * dy);
            return Double.isFinite(value) ? Style.shade(scale.fraction(value)) : 0;
        });
        Readouts.field(
                g,
                box,
                (across, up) -> at(
                        mesh.xMin() + across * (mesh.xMax() - mesh.xMin()),
                        mesh.yMin() + up * (mesh.yMax() - mesh.yMin())));
    }

    private double at(double x, double y) {
        Location location = space.locate(x, y).orElse(null);
        return location == null ? Double.NaN : field.at(x, y, location);
    }
}
