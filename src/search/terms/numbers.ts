/** What `rankby` takes for a number, also in a string. It is bounded, so that PostgreSQL's cast cannot fail. */
export const NUMBER = /^-?[0-9]{1,200}([.][0-9]{1,200})?$/;
