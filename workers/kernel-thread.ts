import { help } from "../src/nets/compiled/threads/helper";

self.onmessage = ({ data }) => help(data);
