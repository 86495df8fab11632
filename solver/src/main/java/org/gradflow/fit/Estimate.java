package org.gradflow.fit;

/**
 * What the data say of one parameter. The error and the interval are those of the model linearized at the best fit.
 *
 * @param standardError infinite if the data do not determine the parameter
 * @param lower the lower end of the confidence interval, cut off at the parameter's bound
 * @param upper its upper end
 */
public record Estimate(String name, double value, double standardError, double lower, double upper) {}
