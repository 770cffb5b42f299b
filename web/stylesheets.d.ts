// Brings in the types of CSS imports, so that type checking needs no earlier `next build`.
/// <reference types="next" />
