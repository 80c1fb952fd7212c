/** Generated HDR scenes, for the demonstration and for tests. */
@NullMarked
package org.duolux.encoder.internal.scene;

import org.jspecify.annotations.NullMarked;
