/** The user's files of numbers, in the layouts that people and programs write. */
package io.github.avgkernel.config.data;
