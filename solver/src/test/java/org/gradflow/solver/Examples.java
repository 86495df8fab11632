package org.gradflow.solver;

/** The paper's examples and other problems with known solutions, for the tests that share them. */
final class Examples {
    /** The Fermi-Dirac state with the mass of {@link #fermions}. */
    static final String FERMI_DIRAC = "1/(1 + 0.8191095585*exp((x^2 + y^2)/2))";

    static final String BARENBLATT = "(1+t)^(-1/3)*max(1 - x^2/12*(1+t)^(-2/3), 0)";
    static final String ORNSTEIN_UHLENBECK = "exp(-(x - 2*exp(-t))^2/(2 - exp(-2*t)))/sqrt(pi*(2 - exp(-2*t)))";

    private Examples() {}

    static Setup porous(int degree) {
        return Setup.line(0, 1, 100, degree)
                .pressure("4/3*(u-1/2)^3*max(u,1/2)")
                .initial("1/2 - cos(2*pi*x)/2");
    }

    static Setup doubleWell() {
        return doubleWell(100);
    }

    static Setup doubleWell(int cells) {
        return Setup.line(-1.4, 1.4, cells, 2)
                .pressure("u")
                .potential("x^4/4 - x^2/2")
                .initial("0.2/sqrt(0.4*pi)*exp(-x^2/0.4)");
    }

    static Setup fermions() {
        return Setup.square(-10, 10, 30, 2)
                .mobility("u*(1-u)")
                .pressure("log(u/(1-u))")
                .potential("(x^2+y^2)/2")
                .initial("(exp(-(x-2)^2/2) + exp(-(x+2)^2/2))*(exp(-(y-2)^2/2) + exp(-(y+2)^2/2))/(2*sqrt(2*pi))");
    }

    static Setup bosons(double mass) {
        return Setup.line(-10, 10, 100, 2)
                .mobility("u*(1+u^3)")
                .pressure("log(u/(1+u^3)^(1/3))")
                .potential("x^2/2")
                .initial(mass + "/(2*sqrt(2*pi))*(exp(-(x-2)^2/2) + exp(-(x+2)^2/2))");
    }

    static Setup barenblatt(int cells) {
        return Setup.line(-6, 6, cells, 2).pressure("2*u").initial(BARENBLATT);
    }

    static Setup ornsteinUhlenbeck(int cells, int degree) {
        return Setup.line(-8, 8, cells, degree)
                .pressure("log(u)")
                .potential("x^2/2")
                .initial(ORNSTEIN_UHLENBECK);
    }
}
