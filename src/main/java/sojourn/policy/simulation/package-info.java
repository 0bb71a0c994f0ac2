/** Episodes in continuous time, and what a way of acting earns over many of them. */
package sojourn.policy.simulation;
