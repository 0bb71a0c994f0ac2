/** A sound model as numbers, and the belief update. Start with {@link sojourn.dynamics.Dynamics#of}. */
package sojourn.dynamics;
