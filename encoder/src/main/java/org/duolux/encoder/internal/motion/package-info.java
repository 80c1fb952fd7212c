/** Motion search and motion-guided quantization. */
@NullMarked
package org.duolux.encoder.internal.motion;

import org.jspecify.annotations.NullMarked;
