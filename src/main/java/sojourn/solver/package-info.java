/** Solving a model. Start with {@link sojourn.solver.Solver}. */
package sojourn.solver;
