/**
 * What a formula does over a whole box of its inputs: its range, the curves on which it switches or
 * is singular, and whether it can change faster than samples would see.
 */
package io.github.avgkernel.formula.enclosure;
