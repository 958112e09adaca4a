/** Names the site's folder, because all the sites of one host share its storage. */
export const SITE = `shop-sequencer ${location.pathname.replace(/[^/]*$/, "")}`;
