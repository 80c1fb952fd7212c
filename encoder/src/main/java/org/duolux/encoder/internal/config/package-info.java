/** What the settings make of the base's format, the video encoder's parameters and the coding tools. */
@NullMarked
package org.duolux.encoder.internal.config;

import org.jspecify.annotations.NullMarked;
