/*
 * The peer of the race: second-order finite volumes on a uniform grid, integrated to t = 1 by SUNDIALS' CVODE (BDF).
 * It uses a banded solver in 1D and matrix-free GMRES in 2D, and prints its L1 error and the seconds of its fastest run.
 *
 *     peer ou|barenblatt DIMENSION CELLS TOLERANCE REPEATS
 */
#include <cvode/cvode.h>
#include <math.h>
#include <nvector/nvector_serial.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sunlinsol/sunlinsol_band.h>
#include <sunlinsol/sunlinsol_spgmr.h>
#include <sunmatrix/sunmatrix_band.h>
#include <time.h>

typedef struct {
    int trapped; /* u_t = laplace(u) + div(x u), and otherwise u_t = laplace(u^2) */
    int dimension, columns, rows;
    double half_width, h;
} Grid;

static double centre(const Grid *grid, int index) {
    return (index + 0.5) * grid->h - grid->half_width;
}

static double exact(const Grid *grid, int column, int row, double t) {
    int d = grid->dimension;
    double x = centre(grid, column), y = d == 2 ? centre(grid, row) : 0;
    if (grid->trapped) {
        double variance = 1 - exp(-2 * t) / 2;
        double dx = x - 2 * exp(-t), dy = d == 2 ? y - exp(-t) : 0;
        return exp(-(dx * dx + dy * dy) / (2 * variance)) / pow(2 * M_PI * variance, d / 2.0);
    }
    double width = pow(1 + t, 1.0 / (d + 2));
    return fmax(1 - (x * x + y * y) / (width * width * 4 * (d + 2)), 0) / pow(width, d);
}

/* What flows from the cell of b into that of a, over the cell's width; the face lies at x. */
static inline double gain(int trapped, double a, double b, double x, double per_h) {
    return trapped ? ((b - a) * per_h + x * (a + b) / 2) * per_h : (b * fabs(b) - a * fabs(a)) * per_h * per_h;
}

static int rate(double t, N_Vector state, N_Vector change, void *data) {
    (void)t;
    const Grid grid = *(const Grid *)data;
    const int n = grid.columns, trapped = grid.trapped;
    const double per_h = 1 / grid.h;
    for (int row = 0; row < grid.rows; row++) {
        const double *restrict u = N_VGetArrayPointer(state) + row * n;
        double *restrict du = N_VGetArrayPointer(change) + row * n;
        du[0] = gain(trapped, u[0], u[1], grid.h - grid.half_width, per_h);
        du[n - 1] = -gain(trapped, u[n - 2], u[n - 1], grid.half_width - grid.h, per_h);
        for (int i = 1; i < n - 1; i++) {
            double x = i * grid.h - grid.half_width;
            du[i] = gain(trapped, u[i], u[i + 1], x + grid.h, per_h) - gain(trapped, u[i - 1], u[i], x, per_h);
        }
        double y = row * grid.h - grid.half_width;
        for (int i = 0; row > 0 && i < n; i++) {
            double flow = gain(trapped, u[i - n], u[i], y, per_h);
            du[i - n] += flow;
            du[i] -= flow;
        }
    }
    return 0;
}

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec + 1e-9 * time.tv_nsec;
}

/* Returns the L1 error, and writes the time taken, set-up included. */
static double solve(Grid *grid, double tolerance, double *seconds) {
    double start = now(), t, error = 0;
    int size = grid->columns * grid->rows;
    SUNContext context;
    SUNContext_Create(NULL, &context);
    N_Vector state = N_VNew_Serial(size, context);
    double *u = N_VGetArrayPointer(state);
    for (int i = 0; i < size; i++) {
        u[i] = exact(grid, i % grid->columns, i / grid->columns, 0);
    }
    void *cvode = CVodeCreate(CV_BDF, context);
    CVodeInit(cvode, rate, 0, state);
    CVodeSetUserData(cvode, grid);
    CVodeSStolerances(cvode, tolerance, tolerance / 100);
    CVodeSetMaxNumSteps(cvode, 1000000);
    SUNMatrix band = grid->dimension == 1 ? SUNBandMatrix(size, 1, 1, context) : NULL;
    SUNLinearSolver linear =
        band ? SUNLinSol_Band(state, band, context) : SUNLinSol_SPGMR(state, SUN_PREC_NONE, 0, context);
    CVodeSetLinearSolver(cvode, linear, band);
    if (CVode(cvode, 1, state, &t, CV_NORMAL) < 0) {
        exit(1);
    }
    *seconds = now() - start;
    for (int i = 0; i < size; i++) {
        error += fabs(u[i] - exact(grid, i % grid->columns, i / grid->columns, 1)) * pow(grid->h, grid->dimension);
    }
    CVodeFree(&cvode);
    SUNLinSolFree(linear);
    SUNMatDestroy(band);
    N_VDestroy(state);
    SUNContext_Free(&context);
    return error;
}

int main(int count, char **words) {
    if (count != 6) {
        fputs("usage: peer ou|barenblatt DIMENSION CELLS TOLERANCE REPEATS\n", stderr);
        return 2;
    }
    Grid grid = {.trapped = strcmp(words[1], "ou") == 0, .dimension = atoi(words[2]), .columns = atoi(words[3])};
    grid.rows = grid.dimension == 2 ? grid.columns : 1;
    grid.half_width = grid.trapped ? 8 : 6;
    grid.h = 2 * grid.half_width / grid.columns;
    double error = NAN, fastest = INFINITY;
    for (int run = 0; run < atoi(words[5]); run++) {
        double seconds;
        error = solve(&grid, atof(words[4]), &seconds);
        fastest = fmin(fastest, seconds);
    }
    printf("%g %g\n", error, fastest);
    return 0;
}
