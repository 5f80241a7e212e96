/** A request in, a result out. Nothing else chooses a method, and nothing here needs Maven. */
package io.github.avgkernel.engine;
