/**
 * Formulas that users type, such as {@code m/(m-1) * u^(m-1)}, with their symbolic derivatives.
 *
 * <p>{@link org.gradflow.formula.Formula} is the parsed value, and {@link org.gradflow.formula.Evaluator} computes
 * several of them over arrays. Text is only ever interpreted as arithmetic, never compiled or run as a script.
 *
 * <p>Inside, the {@code Lexer} and {@code Parser} turn text into a {@code Graph}: a list of operations in which each
 * subexpression stands once, after its operands. Every later pass ({@code Derivative}, {@code Program}) is one loop
 * over that list, so a long formula cannot overflow the stack and a derivative is only a fixed factor longer than its
 * formula.
 *
 * <p>A {@link org.gradflow.formula.Scope} adds species, regions and {@link org.gradflow.formula.TableFunction}s to the
 * names. Two more passes tell a solver what sampling cannot: {@code Separation} splits a formula into factors of
 * different inputs, and {@code IntervalArithmetic}, behind {@link org.gradflow.formula.RangeEvaluator}, bounds it over
 * a whole box of inputs. {@link org.gradflow.formula.Inspector} adds to those bounds where it may switch
 * ({@code Switches}), how steep it is ({@code Slopes}) and how smooth ({@code Swings}).
 */
@NullMarked
package org.gradflow.formula;

import org.jspecify.annotations.NullMarked;
