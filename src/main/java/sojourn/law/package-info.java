/** Probability laws for sojourn times and readings: density, mass, sampling and discounting. */
package sojourn.law;
