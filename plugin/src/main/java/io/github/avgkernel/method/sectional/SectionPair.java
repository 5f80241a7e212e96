package io.github.avgkernel.method.sectional;

/** Two sections, of which j is not the larger, and their widths in ln v. */
record SectionPair(int i, int j, double widthI, double widthJ) {}
