/** The measures other than HDR-VDP, one to a file. */
@NullMarked
package org.duolux.metrics.internal.measure;

import org.jspecify.annotations.NullMarked;
