import { fileURLToPath } from 'node:url';
import { text } from 'node:stream/consumers';
import { run } from 'phlower';
import { nodeFileSystem } from 'phlower/node';

const SERVER = fileURLToPath(new URL('server.php', import.meta.url));
const REQUEST = `parse_str(file_get_contents('php://stdin'), $_POST); require $argv[1];`;

/** A Vite plugin that answers /signup with server.php, so that the example needs no PHP installed. */
export function backEnd() {
  async function answer(request, response) {
    const { bytes } = run(REQUEST, {
      snippet: true,
      args: [SERVER],
      stdin: await text(request),
      fileSystem: nodeFileSystem(),
      onHeaders: (status, lines) =>
        response.writeHead(
          status,
          lines.flatMap((line) => line.split(/: (.*)/, 2)),
        ),
    });
    response.end(bytes);
  }
  return {
    name: 'back-end',
    configureServer(server) {
      server.middlewares.use('/signup', (request, response, next) => answer(request, response).catch(next));
    },
  };
}
