//! Reads and writes graph files, and renders drawings as pictures.
