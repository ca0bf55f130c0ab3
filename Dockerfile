FROM node:26-slim AS build
WORKDIR /app
COPY . .
RUN npm run -s setup
# Only the libraries that the command needs, at their locked versions.
RUN rm -rf node_modules apps packages \
  && npx --yes "$(node -p "require('./package.json').packageManager")" install --prod --frozen-lockfile --ignore-scripts

FROM node:26-slim
ENV NODE_ENV=production
COPY --from=build /app/package.json /app/LICENSE /app/
COPY --from=build /app/node_modules /app/node_modules
COPY --from=build /app/proto /app/proto
COPY --from=build /app/deploy/docker /app/deploy/docker
COPY --from=build /app/dist /app/dist
RUN ln -s /app/dist/legwork.js /usr/local/bin/legwork && install -d -o node -g node /venue
USER node
# The venue file, its secrets and the journal.
WORKDIR /venue
VOLUME /venue
EXPOSE 7001 7002 7003 7080
# It asks /healthz, since a healthy standby answers /readyz with 503.
HEALTHCHECK --interval=10s --timeout=5s --start-period=30s CMD ["node", "/app/deploy/docker/health.js"]
ENTRYPOINT ["legwork"]
CMD ["serve", "--host", "0.0.0.0"]
