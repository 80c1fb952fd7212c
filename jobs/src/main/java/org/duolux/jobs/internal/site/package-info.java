/** A streaming site: HLS and DASH over one set of segments, with the page that plays them, and a server to try it. */
@NullMarked
package org.duolux.jobs.internal.site;

import org.jspecify.annotations.NullMarked;
