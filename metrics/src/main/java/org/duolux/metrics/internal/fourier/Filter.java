package org.duolux.metrics.internal.fourier;

/**
 * Real gains for the spectra of one {@link Fft2d}.
 *
 * @param gains laid out like a spectrum; rows may share an array
 * @param rows every gain from this row on is zero, which saves the transform that part of its work
 */
public record Filter(float[][] gains, int rows) {}
