/** Reading and writing models and policies. The packages below this one are internal. */
package sojourn.io;
