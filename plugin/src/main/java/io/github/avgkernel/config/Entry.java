package io.github.avgkernel.config;

import io.github.avgkernel.engine.Request;

/**
 * A class to generate.
 *
 * @param className its simple name
 * @param request what it holds
 * @param isForDevice whether a GPU may call its Fortran and C
 * @param place the {@linkplain Element#place place} of its settings
 */
public record Entry(String className, Request request, boolean isForDevice, String place) {
  /** Takes a class for the host alone. */
  public Entry(String className, Request request) {
    this(className, request, false, "");
  }

  /** Returns all that decides the class's text, but for its name. */
  public String describe() {
    return request.describe() + (isForDevice ? " for a device" : "");
  }
}
