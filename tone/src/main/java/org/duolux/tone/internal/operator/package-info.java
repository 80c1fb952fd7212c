/** The published tone-mapping operators, with their colour correction and their smoothing over time. */
@NullMarked
package org.duolux.tone.internal.operator;

import org.jspecify.annotations.NullMarked;
