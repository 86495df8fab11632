package org.gradflow.mesh;

/** A point of a mesh, as a cell and reference coordinates from -1 to 1. In 1D, eta is 0. */
public record Location(int cell, double xi, double eta) {}
