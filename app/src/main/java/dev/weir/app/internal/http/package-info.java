/** The HTTP server: who may ask, and the routes that are a public promise. */
@NullMarked
package dev.weir.app.internal.http;

import org.jspecify.annotations.NullMarked;
