//! Against a real Link peer.
