/** Policies, the settings that make them, and the questions that they answer. */
package sojourn.policy;
