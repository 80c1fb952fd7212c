package org.duolux.format.internal.support;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/** Marks code that a decoder on Android never reaches, so that the build lets it use what Android lacks. */
@Retention(RetentionPolicy.CLASS)
public @interface NotOnAndroid {}
