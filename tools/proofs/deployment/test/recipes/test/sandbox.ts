import { json, Router } from 'express';

export default Router().post('/calendar/slots', json(), (request, response) => {
  response.status(201).json({ id: 'slot-1', room: (request.body as { room: string }).room });
});
