/** A command-line coagulation simulator, as an example of using the generated classes. */
package io.github.avgkernel.sample;
