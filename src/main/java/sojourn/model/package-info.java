/** The model as its author wrote it, and its problems. Start with {@link sojourn.model.Model#builder()}. */
package sojourn.model;
