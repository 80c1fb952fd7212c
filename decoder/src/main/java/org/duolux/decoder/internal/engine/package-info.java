/** What the decoder needs of a container and video library. */
@NullMarked
package org.duolux.decoder.internal.engine;

import org.jspecify.annotations.NullMarked;
