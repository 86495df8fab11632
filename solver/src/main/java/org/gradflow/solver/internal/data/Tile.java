package org.gradflow.solver.internal.data;

/** A rectangle in a cell's reference coordinates, or a line if it has no extent in one. Direction 0 is xi, 1 is eta. */
record Tile(double xiFrom, double xiTo, double etaFrom, double etaTo) {
    /** A line along a direction, at the position {@code across} in the other. */
    static Tile line(int direction, double from, double to, double across) {
        return direction == 0 ? new Tile(from, to, across, across) : new Tile(across, across, from, to);
    }

    double from(int direction) {
        return direction == 0 ? xiFrom : etaFrom;
    }

    double to(int direction) {
        return direction == 0 ? xiTo : etaTo;
    }

    double radius(int direction) {
        return (to(direction) - from(direction)) / 2;
    }

    /** The coordinate that is at {@code position} if the tile's own run from -1 to 1. */
    double at(int direction, double position) {
        return from(direction) + (1 + position) * radius(direction);
    }

    boolean isLine() {
        return xiFrom == xiTo || etaFrom == etaTo;
    }

    /** Its share of the reference cell, or of a whole line through that. */
    double share() {
        return isLine() ? radius(0) + radius(1) : radius(0) * radius(1);
    }

    /** The lower (0) or upper (1) half along a direction. */
    Tile half(int direction, int which) {
        double from = which == 0 ? from(direction) : at(direction, 0);
        double to = which == 0 ? at(direction, 0) : to(direction);
        return direction == 0 ? new Tile(from, to, etaFrom, etaTo) : new Tile(xiFrom, xiTo, from, to);
    }
}
